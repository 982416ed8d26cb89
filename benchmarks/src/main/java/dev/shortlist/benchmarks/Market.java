package dev.shortlist.benchmarks;

import dev.shortlist.matching.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A graph as the peers need it: people numbered, and weights as the smallest whole numbers that keep them exact, which
 * spares a cost-scaling solver needless phases. Like the {@link Graph} itself, it is prepared outside the timing.
 */
final class Market {
    private static final double FINEST_SCALE = 1e6;

    final Graph graph;
    /** Each pair's end on the smaller side. */
    final int[] left;

    final int[] right;
    final long[] weight;
    final int lefts;
    final int rights;
    final boolean equalWeights;

    Market(Graph graph) {
        this.graph = graph;
        int[] freelancers = numbered(graph::freelancer);
        int[] employers = numbered(graph::employer);
        left = count(freelancers) < count(employers) ? freelancers : employers;
        right = count(freelancers) < count(employers) ? employers : freelancers;
        lefts = count(left);
        rights = count(right);
        double scale = scale();
        weight = pairs().mapToLong(pair -> Math.round(graph.weight(pair) * scale))
                .toArray();
        equalWeights = Arrays.stream(weight).allMatch(each -> each == weight[0]);
    }

    /** The pairs that pass in one draw. */
    int[] realization(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return pairs().filter(pair -> random.nextDouble() < graph.probability(pair))
                .toArray();
    }

    long total(int[] matching) {
        return Arrays.stream(matching).mapToLong(pair -> weight[pair]).sum();
    }

    private IntStream pairs() {
        return IntStream.range(0, graph.size());
    }

    private int[] numbered(IntFunction<String> id) {
        Map<String, Integer> numbers = new HashMap<>();
        return pairs().map(pair -> numbers.computeIfAbsent(id.apply(pair), unseen -> numbers.size()))
                .toArray();
    }

    private static int count(int[] people) {
        return Arrays.stream(people).max().orElse(-1) + 1;
    }

    private double scale() {
        double scale = 1;
        while (scale < FINEST_SCALE && !isWholeAt(scale)) {
            scale *= 10;
        }
        return scale;
    }

    private boolean isWholeAt(double scale) {
        return pairs().mapToDouble(pair -> graph.weight(pair) * scale)
                .allMatch(scaled -> Math.abs(scaled - Math.rint(scaled)) < 1e-6);
    }
}
