package dev.shortlist.benchmarks;

import dev.shortlist.matching.Graph;
import dev.shortlist.simulator.generate.Generators;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** The generated markets that the solvers are compared on. */
final class Shape {
    private static final int SPARSE_SIDE = 20_000;
    private static final int SPARSE_DEGREE = 20;
    private static final double SPARSE_PROBABILITY = 0.3;

    private Shape() {}

    /** A pair's weight, from a value of each of its people and one of its own, all uniform in [0, 1). */
    private interface Weights {
        double of(double freelancer, double employer, double pair);
    }

    static Map<String, Supplier<Graph>> byName() {
        Map<String, Supplier<Graph>> shapes = new LinkedHashMap<>();
        shapes.put("labor-100k", () -> labor(100_000));
        shapes.put("labor-1m", () -> labor(1_000_000));
        shapes.put("tasks", () -> random(532, 712, 56, 0.8, (f, e, pair) -> upTo(200, e)));
        shapes.put("narrow", () -> sparse((f, e, pair) -> 100 + 10 * pair));
        shapes.put("narrow-whole", () -> sparse((f, e, pair) -> 99 + upTo(11, pair)));
        shapes.put("equal", () -> sparse((f, e, pair) -> 1));
        shapes.put("by-freelancer", () -> sparse((f, e, pair) -> upTo(100_000, f)));
        shapes.put("by-employer", () -> sparse((f, e, pair) -> upTo(100_000, e)));
        shapes.put("product", () -> sparse((f, e, pair) -> upTo(1_000, f) * upTo(1_000, e)));
        shapes.put("dense", () -> dense(1, (f, e, pair) -> upTo(1_000_000, pair)));
        shapes.put("dense-sampled", () -> dense(0.3, (f, e, pair) -> upTo(1_000_000, pair)));
        shapes.put("dense-product", () -> dense(0.3, (f, e, pair) -> upTo(1_000, f) * upTo(1_000, e)));
        return shapes;
    }

    /** A {@code labor} market with as many freelancers as employers, and about this many pairs. */
    static Graph labor(int pairs) {
        int side = Math.max(1, pairs / Generators.CANDIDATES);
        return Generators.labor(side, side, 1).graph(SPARSE_PROBABILITY);
    }

    private static Graph sparse(Weights weights) {
        return random(SPARSE_SIDE, SPARSE_SIDE, SPARSE_DEGREE, SPARSE_PROBABILITY, weights);
    }

    private static Graph dense(double probability, Weights weights) {
        return random(1_000, 1_000, 1_000, probability, weights);
    }

    private static Graph random(int freelancers, int employers, int degree, double probability, Weights weights) {
        Random random = new Random(1);
        double[] value = random.doubles(freelancers).toArray();
        Graph.Builder graph = Graph.builder();
        for (int employer = 0; employer < employers; employer++) {
            double own = random.nextDouble();
            int[] candidates =
                    random.ints(0, freelancers).distinct().limit(degree).toArray();
            Arrays.sort(candidates);
            for (int freelancer : candidates) {
                double weight = weights.of(value[freelancer], own, random.nextDouble());
                graph.pair("f" + freelancer, "e" + employer, Math.rint(weight * 1_000) / 1_000, probability);
            }
        }
        return graph.build();
    }

    private static double upTo(int most, double uniform) {
        return 1 + Math.floor(most * uniform);
    }
}
