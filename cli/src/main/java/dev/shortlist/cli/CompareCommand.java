package dev.shortlist.cli;

import static java.util.Objects.requireNonNullElse;

import dev.shortlist.cli.flags.FileOptions;
import dev.shortlist.cli.flags.SettingFlags;
import dev.shortlist.cli.output.Progress;
import dev.shortlist.data.BadInputException;
import dev.shortlist.data.MarketData;
import dev.shortlist.data.file.Column;
import dev.shortlist.market.settings.Limits;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.compare.Comparison;
import dev.shortlist.simulator.compare.Study;
import dev.shortlist.simulator.report.Findings;
import dev.shortlist.simulator.report.HtmlReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Compare every strategy at several caps, and suggest a cap.",
            "All are scored for one round, on the same random draws of which interviews pass. sampler+refills is the"
                    + " sampler with a round budget above its cap."
        },
        footer = {
            "  shortlist compare applications.csv --report report.html",
            "  shortlist compare applications.csv --caps 3,4,5,6 --probability 0.2 --format csv"
        })
final class CompareCommand implements Runnable {
    enum Format {
        TABLE,
        CSV,
        JSON
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = FileOptions.FILE)
    private Path path;

    @Option(
            names = "--caps",
            split = ",",
            paramLabel = "N",
            defaultValue = "2,3,5,10",
            description = "The caps to compare. Default: ${DEFAULT-VALUE}.")
    private List<Integer> caps;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a self-contained page.")
    private @Nullable Path report;

    @Option(names = "--format", paramLabel = "NAME", description = "table, csv or json. Default: table.")
    private Format format = Format.TABLE;

    @Option(names = "--json", description = "Short for --format json.")
    private boolean json;

    @Option(
            names = "--hire-worth",
            paramLabel = "X",
            description = "How many more interviews one more hire is worth. Decides the suggested cap. Default: 20.")
    private double hireWorth = 20;

    @Option(
            names = "--budget-factor",
            paramLabel = "N",
            description = "The round budget of sampler+refills, in caps. 1 leaves out this slowest row. Default: 3.")
    private int budgetFactor = 3;

    @Option(names = "--draws", paramLabel = "N", description = "Draws to score on. Default: 20 to 2000, by size.")
    private @Nullable Integer draws;

    @Option(
            names = "--refill-draws",
            paramLabel = "N",
            description = "How many of the draws sampler+refills plays. Default: 3 to 30, by size.")
    private @Nullable Integer refillDraws;

    @Mixin
    private SettingFlags flags =
            SettingFlags.of(Setting.PROBABILITY, Setting.REALIZATIONS, Setting.EFFORT, Setting.SEED, Setting.MIN_GAIN);

    @Mixin
    private FileOptions file;

    @Override
    public void run() {
        checkFlags();
        try (Progress progress = Progress.of(spec)) {
            List<MarketData> markets = FileOptions.notEmpty(file.read(path, Set.of(Column.OUTCOME), progress));
            var study = new Study(
                    markets,
                    flags.overrides(),
                    caps,
                    budgetFactor,
                    Ranges.within("--draws", requireNonNullElse(draws, Study.usualDraws(markets)), 2, 100_000),
                    Ranges.within(
                            "--refill-draws",
                            requireNonNullElse(refillDraws, Study.usualRefillDraws(markets)),
                            2,
                            1000));
            Comparison comparison = Comparison.of(study, progress::status);
            var findings = new Findings(comparison, hireWorth);
            progress.status("");
            // The page first: a reader such as head may close standard output early.
            if (report != null) {
                OutputFile.write(report, HtmlReport.of(findings, FileOptions.nameOf(path)));
            }
            var output = new ComparisonOutput(
                    comparison, findings, spec.commandLine().getOut());
            switch (json ? Format.JSON : format) {
                case TABLE -> output.table();
                case CSV -> output.csv();
                case JSON -> output.json();
            }
            if (report != null) {
                progress.say("Wrote " + report);
            }
        }
    }

    /** Before the long run, not after it. */
    private void checkFlags() {
        if (caps.isEmpty()) {
            throw new BadInputException("--caps is empty. Give caps such as 2,3,5.");
        }
        caps.forEach(cap -> Ranges.within("a cap in --caps", cap, 1, Limits.MAX_CAP));
        Ranges.within("--hire-worth", hireWorth, 1, 1_000_000);
        Ranges.within("--budget-factor", budgetFactor, 1, 50);
        if (json && format == Format.CSV) {
            throw new BadInputException("--json and --format csv contradict each other. Give one.");
        }
        if (report != null) {
            OutputFile.check("--report", report, file.inputs(path));
        }
    }
}
