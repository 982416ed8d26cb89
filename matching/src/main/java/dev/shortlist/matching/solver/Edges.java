package dev.shortlist.matching.solver;

import java.util.Arrays;

/** A growing list of weighted edges, each with an id of the caller's choosing. Its buffers are reused. */
public final class Edges {
    /** Weights stay under 2 to this power, so that a sum of a few duals and distances fits a {@code long}. */
    public static final int WEIGHT_BITS = 60;

    int size;
    int[] id = new int[16];
    int[] first = new int[16];
    int[] second = new int[16];
    long[] weight = new long[16];

    public void clear() {
        size = 0;
    }

    /** Adds an edge of positive weight. In a two-sided graph, {@code a} is the end on the first side. */
    public void add(int edgeId, int a, int b, long edgeWeight) {
        if (size == id.length) {
            grow();
        }
        id[size] = edgeId;
        first[size] = a;
        second[size] = b;
        weight[size++] = edgeWeight;
    }

    private void grow() {
        int length = size + size / 2;
        id = Arrays.copyOf(id, length);
        first = Arrays.copyOf(first, length);
        second = Arrays.copyOf(second, length);
        weight = Arrays.copyOf(weight, length);
    }
}
