package dev.shortlist.cli;

import dev.shortlist.cli.flags.FileOptions;
import dev.shortlist.cli.flags.PeopleOptions;
import dev.shortlist.cli.flags.SettingFlags;
import dev.shortlist.cli.output.Progress;
import dev.shortlist.cli.output.SummaryOutput;
import dev.shortlist.market.Setting;
import dev.shortlist.simulator.people.Behaviour;
import dev.shortlist.simulator.people.MarketResult;
import dev.shortlist.simulator.people.Scenario;
import dev.shortlist.simulator.people.Summary;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code simulate} and {@code replay} have in common: the file, the rules, the people and the results. */
final class ScenarioOptions {
    @Parameters(paramLabel = "FILE", description = FileOptions.FILE)
    private Path path;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Stop each market after this many rounds. Default: when it has nothing left to offer.")
    private int rounds = Scenario.UNTIL_IDLE;

    @Option(
            names = "--first-plan",
            paramLabel = "FILE",
            description = "Also write the first plan that people were sent, as plan prints it.")
    private @Nullable Path firstPlan;

    @Mixin
    private SummaryOutput output;

    @Mixin
    private SettingFlags settings = SettingFlags.allBut(Setting.RETENTION);

    @Mixin
    private PeopleOptions people;

    @Mixin
    private FileOptions file;

    /** Reads the scenario, has it played, and prints the results. */
    void play(CommandSpec command, BiFunction<Scenario, Progress, List<MarketResult>> player) {
        Behaviour behaviour = people.behaviour(Behaviour.IDEAL);
        if (firstPlan != null) {
            OutputFile.check("--first-plan", firstPlan, path);
        }
        List<MarketResult> results;
        try (Progress progress = Progress.of(command)) {
            var scenario =
                    new Scenario(file.readHistory(path, people, progress), settings.overrides(), rounds, behaviour);
            results = player.apply(scenario, progress);
        }
        if (firstPlan != null) {
            var text = new StringBuilder();
            var csv = new PlanCsv(text, false);
            results.forEach(result -> csv.add(result.market(), result.firstPlan()));
            OutputFile.write(firstPlan, text);
        }
        output.print(Summary.of(results), command.commandLine().getOut());
    }
}
