package dev.shortlist.benchmarks;

import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Plan;
import dev.shortlist.matching.Planner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times a default plan of a million pairs on one thread and on two, in units of an OR-Tools solve of one realization. */
public final class PlannerBenchmark {
    private static final int PAIRS = 1_000_000;
    private static final int REPEATS = 3;

    private PlannerBenchmark() {}

    public static void main(String[] arguments) {
        Graph graph = Shape.labor(PAIRS);
        double peerSeconds = fastestOrToolsSeconds(new Market(graph));
        // The first plan pays for compiling the code, and is shown apart.
        Run first = Run.of(graph, 2);
        double[] one = new double[REPEATS];
        double[] two = new double[REPEATS];
        for (int i = 0; i < REPEATS; i++) {
            one[i] = Run.of(graph, 1).secondsIfSameAs(first);
            two[i] = Run.of(graph, 2).secondsIfSameAs(first);
        }
        Table.header("pairs: " + graph.size(), "seconds", "in OR-Tools solves", "speed-up");
        Table.row("OR-Tools, one realization", peerSeconds, 1.0, "");
        Table.row("plan, one thread", best(one), best(one) / peerSeconds, 1.0);
        Table.row("plan, two threads", best(two), best(two) / peerSeconds, best(one) / best(two));
        Table.row("the first plan in the JVM, two threads", first.seconds, first.seconds / peerSeconds, "");
    }

    /** A default plan, and the time that it took. */
    record Run(Plan plan, double seconds) {
        static Run of(Graph graph, int threads) {
            long started = System.nanoTime();
            Plan plan = Planner.builder().threads(threads).build().plan(graph);
            return new Run(plan, (System.nanoTime() - started) / 1e9);
        }

        double secondsIfSameAs(Run other) {
            if (!plan.interviews().equals(other.plan.interviews())) {
                throw new IllegalStateException("Two plans of the same graph differ.");
            }
            return seconds;
        }
    }

    private static double fastestOrToolsSeconds(Market market) {
        List<int[]> draws =
                IntStream.range(0, REPEATS).mapToObj(market::realization).toList();
        return Stream.of(Peer.MIN_COST_FLOW, Peer.ASSIGNMENT)
                .mapToDouble(peer -> best(draws.stream()
                        .mapToDouble(pairs -> peer.solve(market, pairs).millis() / 1e3)
                        .toArray()))
                .min()
                .orElseThrow();
    }

    /** Whatever else the machine does can only add time. */
    private static double best(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }
}
