package dev.shortlist.benchmarks;

import dev.shortlist.benchmarks.PlannerBenchmark.Run;
import dev.shortlist.matching.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Shows how the time of a default plan grows with the size of a {@code labor} market. */
public final class ScaleBenchmark {
    private ScaleBenchmark() {}

    /** Takes the numbers of pairs to try. */
    public static void main(String[] arguments) {
        if (!Arrays.stream(arguments).allMatch(argument -> argument.matches("[1-9][0-9]{0,8}"))) {
            System.err.println("Each argument must be a number of pairs, such as 1000000.");
            System.exit(2);
        }
        IntStream sizes = arguments.length == 0
                ? IntStream.of(200, 10_000, 100_000, 1_000_000, 10_000_000)
                : Arrays.stream(arguments).mapToInt(Integer::parseInt);
        int threads = Runtime.getRuntime().availableProcessors();
        for (int warmUp = 0; warmUp < 5; warmUp++) {
            Run.of(Shape.labor(20_000), threads);
        }
        Table.header("pairs", "interviews", "share", "milliseconds", "microseconds a pair");
        sizes.forEach(size -> {
            Graph graph = Shape.labor(size);
            Run run = Run.of(graph, threads);
            Table.row(
                    graph.size(),
                    run.plan().interviews().size(),
                    Table.share(run.plan().share().mean()),
                    run.seconds() * 1e3,
                    run.seconds() * 1e6 / graph.size());
        });
    }
}
