package dev.shortlist.matching.solver;

import java.util.Arrays;

/** A binary min-heap of vertices. A vertex whose key falls is pushed again, and the reader skips the stale entry. */
final class Heap {
    private long[] keys = new long[64];
    private int[] vertices = new int[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** The least key, or {@link Long#MAX_VALUE} when empty. */
    long leastKey() {
        return size == 0 ? Long.MAX_VALUE : keys[1];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void push(long key, int vertex) {
        if (size + 2 == keys.length) {
            keys = Arrays.copyOf(keys, 2 * keys.length);
            vertices = Arrays.copyOf(vertices, keys.length);
        }
        rise(++size, key, vertex);
    }

    /** Removes the vertex of least key. The hole sinks to a leaf first, which needs no unpredictable branch. */
    int pop() {
        int least = vertices[1];
        long lastKey = keys[size];
        int lastVertex = vertices[size--];
        int hole = 1;
        for (int child = 2; child <= size; child = 2 * hole) {
            child += (int) ((keys[child + 1] - keys[child]) >>> 63);
            keys[hole] = keys[child];
            vertices[hole] = vertices[child];
            hole = child;
        }
        rise(hole, lastKey, lastVertex);
        return least;
    }

    private void rise(int from, long key, int vertex) {
        int hole = from;
        while (hole > 1 && keys[hole >> 1] > key) {
            keys[hole] = keys[hole >> 1];
            vertices[hole] = vertices[hole >> 1];
            hole >>= 1;
        }
        keys[hole] = key;
        vertices[hole] = vertex;
    }
}
