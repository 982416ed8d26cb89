package dev.shortlist.simulator.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Procedures 1 to 3 of the paper, in its notation. They are tools of its proofs, not ways to hire: each builds a
 * fractional matching on the sampled edges that were realized, and so shows that a heavy matching exists among them.
 */
final class Procedures {
    private final Example example;
    private final double epsilon;
    private final double tau;
    private final double[] f;
    private final BitSet crucial = new BitSet();
    private final BitSet sampled = new BitSet();

    /** For each vertex, q_v^N and phi_v^N: the matching probability and expected weight of its non-crucial edges. */
    private final double[] qN;

    private final double[] phiN;

    /** {@code q} is each edge's matching probability, and {@code f} its frequency in one run of Algorithm 1. */
    Procedures(Example example, double[] q, double[] f, double epsilon, double tau) {
        this.example = example;
        this.epsilon = epsilon;
        this.tau = tau;
        this.f = f;
        qN = new double[example.vertices()];
        phiN = new double[example.vertices()];
        for (int edge = 0; edge < q.length; edge++) {
            sampled.set(edge, f[edge] > 0);
            crucial.set(edge, q[edge] >= tau);
            if (!crucial.get(edge)) {
                for (int end : new int[] {example.u(edge), example.v(edge)}) {
                    qN[end] += q[edge];
                    phiN[end] += q[edge] * example.weight(edge);
                }
            }
        }
    }

    boolean isCrucial(int edge) {
        return crucial.get(edge);
    }

    /** S_p. */
    BitSet sampledAmong(BitSet realized) {
        var both = (BitSet) realized.clone();
        both.and(sampled);
        return both;
    }

    /** Procedure 1: the non-crucial edges, within each vertex's non-crucial budget. */
    FractionalMatching one(BitSet realized) {
        var x = new FractionalMatching(example);
        sampledAmong(realized).stream()
                .filter(edge -> !crucial.get(edge))
                .forEach(edge -> x.set(edge, Math.min(f[edge], 2 * tau) / example.p()));
        x.scaleDownTo(Arrays.stream(qN).map(budget -> Math.max(budget, epsilon)).toArray());
        return x;
    }

    /**
     * Draws mu^C by its appearance-probability. Keeping the crucial edges as they were realized and drawing the others
     * afresh is a draw from exactly the conditional distribution that defines it.
     */
    int[] crucialMatching(BitSet realized, Random random) {
        BitSet alike = example.realize(Example.Marked.BY_CHANCE, random);
        crucial.stream().forEach(edge -> alike.set(edge, realized.get(edge)));
        return example.maximumMatching(alike, random)
                .intStream()
                .filter(edge -> crucial.get(edge) && sampled.get(edge))
                .toArray();
    }

    /** Procedures 1 and 2 together: each edge of mu^C gets what the non-crucial budgets leave. */
    FractionalMatching two(BitSet realized, int[] mu) {
        FractionalMatching x = one(realized);
        for (int edge : mu) {
            x.set(edge, (1 - epsilon) * Math.max(0, 1 - Math.max(qN[example.u(edge)], qN[example.v(edge)])));
        }
        return x;
    }

    /** Procedure 3: an edge of mu^C pushes non-crucial edges aside as far as that adds weight. */
    FractionalMatching three(BitSet realized, int[] mu) {
        FractionalMatching x = one(realized);
        double[] room = new double[example.vertices()];
        Arrays.fill(room, 1);
        double[] values = Arrays.stream(mu)
                .mapToDouble(edge -> (1 - epsilon) * bestAlpha(edge))
                .toArray();
        for (int i = 0; i < mu.length; i++) {
            room[example.u(mu[i])] -= values[i];
            room[example.v(mu[i])] -= values[i];
        }
        x.scaleDownTo(room);
        for (int i = 0; i < mu.length; i++) {
            x.set(mu[i], values[i]);
        }
        return x;
    }

    /** The objective is concave and piecewise linear, so its maximum is at an end or at a kink. */
    private double bestAlpha(int edge) {
        int u = example.u(edge);
        int v = example.v(edge);
        return Stream.of(0.0, Math.max(0, 1 - qN[u]), Math.max(0, 1 - qN[v]), 1.0)
                .max(Comparator.comparingDouble(
                        alpha -> kept(u, alpha) + kept(v, alpha) + alpha * example.weight(edge)))
                .orElseThrow();
    }

    private double kept(int vertex, double alpha) {
        return qN[vertex] == 0 ? 0 : Math.min(qN[vertex], 1 - alpha) / qN[vertex] * phiN[vertex];
    }
}
