package dev.shortlist.matching;

/** How much work a plan gets. It follows from the graph and the options, never from the clock or the machine. */
final class Effort {
    /** How many times slower a solve is in a general graph, roughly. */
    private static final int BLOSSOM_COST = 30;

    private Effort() {}

    /** Draws of the whole market, for the sampler's first step and for any plan's share. */
    static int realizations(Graph graph) {
        return clamp(8e6 / cost(graph, graph.size()), 8, 64);
    }

    static int evaluationDraws(Graph graph) {
        return clamp(3e7 / cost(graph, graph.size()), 16, 5_000);
    }

    /** Draws of a plan alone, for its expected weight and its interviews' chances. */
    static int forecastDraws(Graph graph, Pool plan) {
        return clamp(8e6 / cost(graph, plan.size()), 32, 512);
    }

    /** Draws behind one estimate of the gains. */
    static int gainDraws(Graph graph) {
        return clamp(4e6 / graph.people.size(), 32, 128);
    }

    static int refinements(Graph graph, double effort) {
        return (int) Math.ceil(effort * clamp(2e7 / cost(graph, graph.size()), 10, graph.size() < 2_000 ? 16 : 40));
    }

    private static double cost(Graph graph, int pairs) {
        return (pairs + 1.0) * (graph.people.general ? BLOSSOM_COST : 1);
    }

    private static int clamp(double wanted, int least, int most) {
        return (int) Math.max(least, Math.min(most, wanted));
    }
}
