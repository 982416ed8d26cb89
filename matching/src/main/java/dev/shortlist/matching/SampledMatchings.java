package dev.shortlist.matching;

import java.util.Arrays;

/** The best matchings of a series of realizations, summed up. Threads may record in any order. */
final class SampledMatchings {
    private final Graph graph;
    private final double[] weights;
    private final double[] hires;
    private final int[] timesMatched;
    private int draws;

    /** Counting how often each pair is matched takes four bytes a pair, and so is optional. */
    SampledMatchings(Graph graph, int maxDraws, boolean countPairs) {
        this.graph = graph;
        weights = new double[maxDraws];
        hires = new double[maxDraws];
        timesMatched = new int[countPairs ? graph.size() : 0];
    }

    void record(int draw, int[] matching) {
        weights[draw] = graph.totalWeight(matching);
        hires[draw] = matching.length;
        synchronized (this) {
            draws++;
            if (timesMatched.length > 0) {
                for (int pair : matching) {
                    timesMatched[pair]++;
                }
            }
        }
    }

    int draws() {
        return draws;
    }

    int timesMatched(int pair) {
        return timesMatched[pair];
    }

    /** The fraction of the draws in which the pair was matched. */
    double frequency(int pair) {
        return (double) timesMatched[pair] / draws;
    }

    double[] weights() {
        return Arrays.copyOf(weights, draws);
    }

    double[] hires() {
        return Arrays.copyOf(hires, draws);
    }

    /** This weight as a share of another, over the draws that both have seen. */
    Estimate shareOf(SampledMatchings whole) {
        int common = Math.min(draws, whole.draws);
        Estimate share = Estimate.ratio(Arrays.copyOf(weights, common), Arrays.copyOf(whole.weights, common));
        // Equally good matchings can sum to totals that differ in the last digit.
        return new Estimate(Math.min(1, share.mean()), share.margin());
    }
}
