package dev.shortlist.simulator.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A value x_e for each edge of an example. */
final class FractionalMatching {
    private static final double ROUNDING = 1e-9;

    private final Example example;
    private final double[] x;

    FractionalMatching(Example example) {
        this.example = example;
        x = new double[example.edges()];
    }

    double get(int edge) {
        return x[edge];
    }

    void set(int edge, double value) {
        x[edge] = value;
    }

    /** Each vertex's x_v, the sum over its edges. */
    double[] loads() {
        double[] loads = new double[example.vertices()];
        for (int edge = 0; edge < x.length; edge++) {
            loads[example.u(edge)] += x[edge];
            loads[example.v(edge)] += x[edge];
        }
        return loads;
    }

    /** Scales each edge by the smaller factor of its two ends, so that no vertex's load is above its limit. */
    void scaleDownTo(double[] limits) {
        double[] loads = loads();
        for (int edge = 0; edge < x.length; edge++) {
            if (x[edge] > 0) {
                int u = example.u(edge);
                int v = example.v(edge);
                x[edge] *= Math.min(1, Math.min(limits[u] / loads[u], limits[v] / loads[v]));
            }
        }
    }

    double weight() {
        return IntStream.range(0, x.length)
                .mapToDouble(edge -> x[edge] * example.weight(edge))
                .sum();
    }

    /** Whether it is a fractional matching of these edges. The examples are bipartite, so no blossom needs checking. */
    boolean isValidOn(BitSet allowed) {
        return IntStream.range(0, x.length).allMatch(edge -> x[edge] == 0 || (x[edge] > 0 && allowed.get(edge)))
                && Arrays.stream(loads()).allMatch(load -> load <= 1 + ROUNDING);
    }
}
