package dev.shortlist.matching;

import java.util.function.IntUnaryOperator;

/** Sorts pairs by one of their people, in linear time. */
final class CountingSort {
    private CountingSort() {}

    /** The items in rising order of a key from 0 up to {@code keys}. Those of equal key keep their order. */
    static int[] sorted(int[] items, IntUnaryOperator key, int keys) {
        int[] next = new int[keys + 1];
        for (int item : items) {
            next[key.applyAsInt(item) + 1]++;
        }
        for (int i = 0; i < keys; i++) {
            next[i + 1] += next[i];
        }
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[key.applyAsInt(item)]++] = item;
        }
        return sorted;
    }
}
