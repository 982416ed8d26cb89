package dev.shortlist.benchmarks;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Text;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.people.Behaviour;
import dev.shortlist.simulator.people.Delays;
import dev.shortlist.simulator.people.MarketResult;
import dev.shortlist.simulator.people.Scenario;
import dev.shortlist.simulator.people.Simulation;
import dev.shortlist.simulator.people.Summary;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Plays live markets under three ways of hiring, on the same people, and then varies max-wait and min-gain. */
public final class LiveQualityBenchmark {
    private static final int USUAL_SIDE = 1000;
    private static final int SMALLEST_SIDE = 30;
    private static final List<LiveShape> VARIED_ON = List.of(LiveShape.CHURN, LiveShape.DEADLINES);

    /** Settings, under the name that the table gives them. */
    private record Policy(String label, Map<Setting, String> settings) {
        Policy with(Setting setting, String value) {
            Map<Setting, String> changed = new EnumMap<>(settings);
            changed.put(setting, value);
            return new Policy(setting.key() + " " + value, changed);
        }

        String flags() {
            return new EnumMap<>(settings)
                    .entrySet().stream()
                            .map(setting -> "--" + setting.getKey().key() + " " + setting.getValue())
                            .collect(Collectors.joining(" "));
        }
    }

    private static final Policy LIVE = new Policy("live", Map.of(Setting.MODE, "live", Setting.PLAN_INTERVAL, "10m"));
    private static final Policy FIRST_PASS = new Policy(
            "first pass",
            LIVE.with(Setting.STRATEGY, "greedy")
                    .with(Setting.MAX_WAIT, "0s")
                    .with(Setting.MIN_GAIN, "0")
                    .settings());
    private static final Policy ROUNDS = new Policy("rounds", Map.of(Setting.PLAN_INTERVAL, "6h"));

    private LiveQualityBenchmark() {}

    /** Takes the number of people a side. */
    public static void main(String[] arguments) {
        int side = arguments.length == 0 ? USUAL_SIDE : Integer.parseInt(arguments[0]);
        if (side < SMALLEST_SIDE || arguments.length > 1) {
            throw new IllegalArgumentException("Give one number of people a side, at least " + SMALLEST_SIDE + ".");
        }
        for (LiveShape shape : LiveShape.values()) {
            System.out.println("- `" + shape.label() + "`: " + shape.description());
        }
        System.out.println();
        List.of(LIVE, FIRST_PASS, ROUNDS)
                .forEach(policy -> System.out.println("- " + policy.label() + ": `" + policy.flags() + "`"));
        table(List.of(LiveShape.values()), side, List.of(LIVE, FIRST_PASS, ROUNDS));
        List<Policy> variations = new ArrayList<>(List.of(new Policy("defaults", LIVE.settings())));
        List.of("0s", "12h", "1d", "7d").forEach(wait -> variations.add(LIVE.with(Setting.MAX_WAIT, wait)));
        List.of("0", "0.2", "0.4").forEach(gain -> variations.add(LIVE.with(Setting.MIN_GAIN, gain)));
        table(VARIED_ON, side, variations);
    }

    private static void table(List<LiveShape> shapes, int side, List<Policy> policies) {
        Table.header("market", "pairs", "hiring", "share of reachable", "hires", "offered", "held", "median wait");
        for (LiveShape shape : shapes) {
            MarketData market = shape.market(side);
            policies.forEach(policy -> row(shape, market, policy));
        }
    }

    private static void row(LiveShape shape, MarketData market, Policy policy) {
        var scenario = new Scenario(List.of(market), policy.settings(), Scenario.UNTIL_IDLE, Behaviour.IDEAL);
        List<MarketResult> results = Simulation.run(scenario, status -> {});
        Summary summary = Summary.of(results);
        Double wait = Delays.of(results).medianWaitSeconds();
        Table.row(
                shape.label(),
                summary.pairs(),
                policy.label(),
                Text.format("%.3f", summary.reachableShare()),
                summary.matches(),
                summary.interviews(),
                summary.held(),
                wait == null ? "no hire" : Text.duration(wait));
    }
}
