package dev.shortlist.cli;

import dev.shortlist.cli.flags.SettingFlags;
import dev.shortlist.cli.output.Progress;
import dev.shortlist.data.BadInputException;
import dev.shortlist.data.MarketData;
import dev.shortlist.data.Text;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.matching.Estimate;
import dev.shortlist.matching.Plan;
import dev.shortlist.matching.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = {
            "Choose the interviews for a market file.",
            "Prints CSV: market, freelancer, employer, weight, probability, match_probability. The plan's expected"
                    + " share of the omniscient optimum goes to standard error. Outcomes in the file are never read."
        },
        footer = {
            "  shortlist plan applications.csv --cap 5 > plan.csv",
            "  shortlist plan export.csv --column freelancer=applicant --column employer=job",
            "  shortlist plan kidneys.csv --general --cap 3"
        })
final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingFlags flags = SettingFlags.of(
            Setting.CAP,
            Setting.FREELANCER_CAP,
            Setting.EMPLOYER_CAP,
            Setting.PROBABILITY,
            Setting.STRATEGY,
            Setting.REALIZATIONS,
            Setting.EFFORT,
            Setting.TIME_BUDGET,
            Setting.SEED,
            Setting.MIN_GAIN);

    @Mixin
    private GraphFile file;

    @Override
    public void run() {
        Settings settings = flags.settings();
        checkSides(settings);
        try (Progress progress = Progress.of(spec)) {
            List<MarketData> markets = file.read(Set.of(), progress);
            List<Plan> plans = new ArrayList<>();
            for (MarketData market : markets) {
                String doing = "Planning " + Text.count(market.size(), "pair")
                        + (markets.size() == 1 ? "" : " (market " + (plans.size() + 1) + " of " + markets.size() + ")");
                progress.status(doing);
                plans.add(settings.planner()
                        .progress(done -> progress.status(Text.format("%s: %.0f%%", doing, 100 * done)))
                        .build()
                        .plan(market.graph(settings.probability())));
            }
            progress.status("");
            print(markets, plans);
            if (!plans.isEmpty()) {
                progress.say(forecast(plans));
            }
            if (plans.stream().anyMatch(Plan::cutShort)) {
                progress.say("The time budget cut the plan short, so another run may give another plan.");
            }
        }
    }

    private void checkSides(Settings settings) {
        Set<Setting> given = flags.overrides().keySet();
        if (file.isGeneral() && (given.contains(Setting.FREELANCER_CAP) || given.contains(Setting.EMPLOYER_CAP))) {
            throw new BadInputException("a general graph has no sides, so it has no cap per side. Use --cap.");
        }
        if (file.isGeneral() && settings.strategy() == Strategy.TOP_K) {
            throw new BadInputException("a general graph has no employers, so top-k cannot plan it. Use sampler.");
        }
    }

    private void print(List<MarketData> markets, List<Plan> plans) {
        var out = spec.commandLine().getOut();
        var csv = new PlanCsv(out, file.isGeneral());
        for (int i = 0; i < markets.size(); i++) {
            csv.add(markets.get(i).name(), plans.get(i).interviews());
        }
        out.flush();
    }

    /** Markets are independent, so the errors of their estimates add in squares. */
    private static String forecast(List<Plan> plans) {
        double weight = 0;
        double optimum = 0;
        double squares = 0;
        for (Plan plan : plans) {
            Estimate share = plan.share();
            if (share.mean() > 0) {
                double own = plan.expectedWeight().mean() / share.mean();
                weight += plan.expectedWeight().mean();
                optimum += own;
                squares += Math.pow(share.margin() * own, 2);
            }
        }
        String planned = Text.count(
                plans.stream().mapToLong(plan -> plan.interviews().size()).sum(), "interview");
        if (optimum == 0) {
            return planned + ". No hire is expected.";
        }
        var share = new Estimate(weight / optimum, Math.sqrt(squares) / optimum);
        return Text.format(
                "%s. Expected weight %s: a share of %.4f of the omniscient optimum (95%% interval %.4f to %.4f).",
                planned, Text.amount(weight), share.mean(), share.low(), Math.min(1, share.high()));
    }
}
