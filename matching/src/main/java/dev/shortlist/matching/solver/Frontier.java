package dev.shortlist.matching.solver;

import java.util.Arrays;

/**
 * The state of one run of Dijkstra's algorithm, which costs only what it reaches. Vertices at the current least
 * distance bypass the heap, so that a search among equal weights is a plain breadth-first search.
 */
final class Frontier {
    static final int NONE = -1;
    private static final long FAR = Long.MAX_VALUE;

    final long[] distance;
    /** The vertices handed out so far, followed by those waiting at the current distance. */
    final int[] settled;

    int settledCount;

    private int queued;
    private long level;
    private final Heap heap = new Heap();
    private final int[] reached;
    private int reachedCount;

    Frontier(int vertices) {
        distance = new long[vertices];
        settled = new int[vertices];
        reached = new int[vertices];
        Arrays.fill(distance, FAR);
    }

    void clear() {
        for (int i = 0; i < reachedCount; i++) {
            distance[reached[i]] = FAR;
        }
        reachedCount = 0;
        settledCount = 0;
        queued = 0;
        level = 0;
        heap.clear();
    }

    /** Records a distance shorter than any known for the vertex. */
    void reach(int vertex, long at) {
        if (distance[vertex] == FAR) {
            reached[reachedCount++] = vertex;
        }
        distance[vertex] = at;
        if (at == level) {
            settled[queued++] = vertex;
        } else {
            heap.push(at, vertex);
        }
    }

    /** Settles the nearest vertex, or returns {@link #NONE} if none is nearer than the limit. */
    int next(long limit) {
        if (settledCount < queued) {
            return level < limit ? settled[settledCount++] : NONE;
        }
        for (long key = heap.leastKey(); key < limit; key = heap.leastKey()) {
            int vertex = heap.pop();
            if (distance[vertex] == key) {
                level = key;
                settled[settledCount++] = vertex;
                queued++;
                return vertex;
            }
        }
        return NONE;
    }
}
