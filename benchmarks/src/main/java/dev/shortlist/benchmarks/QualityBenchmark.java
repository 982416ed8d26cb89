package dev.shortlist.benchmarks;

import dev.shortlist.matching.Evaluation;
import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Plan;
import dev.shortlist.matching.Planner;
import dev.shortlist.matching.Strategy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Scores every strategy at several caps, on the same draws. A file's markets are added up. */
public final class QualityBenchmark {
    private static final int LABOR_PAIRS = 40_000;
    private static final List<Integer> CAPS = List.of(2, 3, 5, 10);
    private static final List<Strategy> STRATEGIES = List.of(Strategy.values());

    private QualityBenchmark() {}

    /** Takes market files, which it scores after a {@code labor} market of 2,000 a side. */
    public static void main(String[] files) {
        Stream<String> strategies = STRATEGIES.stream().map(Strategy::label);
        Table.header(Stream.concat(Stream.of("market", "cap"), strategies).toArray(String[]::new));
        score("labor", List.of(Shape.labor(LABOR_PAIRS)));
        for (String file : files) {
            score(Path.of(file).getFileName().toString(), MarketFiles.read(Path.of(file)));
        }
    }

    private static void score(String name, List<Graph> markets) {
        for (int cap : CAPS) {
            double[] weights = new double[STRATEGIES.size()];
            double omniscient = 0;
            for (Graph graph : markets) {
                Plan[] plans = STRATEGIES.stream()
                        .map(strategy -> Planner.builder()
                                .strategy(strategy)
                                .cap(cap)
                                .build()
                                .plan(graph))
                        .toArray(Plan[]::new);
                Evaluation evaluation = Evaluation.builder().evaluate(graph, plans);
                omniscient += evaluation.omniscient().weight().mean();
                Arrays.setAll(
                        weights,
                        i -> weights[i] + evaluation.scores().get(i).weight().mean());
            }
            double whole = omniscient;
            Stream<String> shares = Arrays.stream(weights).mapToObj(weight -> Table.share(weight / whole));
            Table.row(Stream.concat(Stream.of(name, cap), shares).toArray());
        }
    }
}
