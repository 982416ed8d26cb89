package dev.shortlist.matching.solver;

/**
 * The few heaviest edges of each vertex in a dense graph, which often hold a best matching of the whole. The core's
 * duals tell whether they do: its matching is optimal if they cover every other edge too.
 */
final class Core {
    private static final int EDGES_PER_VERTEX = 10;
    /** A core with more than one edge in this many saves too little. */
    private static final int LEAST_REDUCTION = 6;

    /** Their ids are those of the whole graph. */
    final Edges edges = new Edges();

    private final Edges whole;
    /** The heaviest weights seen at each vertex, rising. */
    private final long[] leaders;

    private final long[] threshold;

    Core(Edges whole, int vertices) {
        this.whole = whole;
        leaders = new long[vertices * EDGES_PER_VERTEX];
        threshold = new long[vertices];
    }

    static boolean isWorthTrying(Edges whole, int vertices) {
        return whole.size > (long) LEAST_REDUCTION * EDGES_PER_VERTEX * vertices;
    }

    /** Chooses the first edges. Equal weights can make them too many: see {@link #isSmall}. */
    void select() {
        for (int i = 0; i < whole.size; i++) {
            long weight = whole.weight[i];
            if (weight > threshold[whole.first[i]]) {
                promote(whole.first[i], weight);
            }
            if (weight > threshold[whole.second[i]]) {
                promote(whole.second[i], weight);
            }
        }
        for (int i = 0; i < whole.size && isSmall(); i++) {
            if (whole.weight[i] >= threshold[whole.first[i]] || whole.weight[i] >= threshold[whole.second[i]]) {
                take(i);
            }
        }
    }

    private void promote(int vertex, long weight) {
        int from = vertex * EDGES_PER_VERTEX;
        int place = from;
        for (; place + 1 < from + EDGES_PER_VERTEX && leaders[place + 1] < weight; place++) {
            leaders[place] = leaders[place + 1];
        }
        leaders[place] = weight;
        threshold[vertex] = leaders[from];
    }

    /** Takes in the edges that the duals do not cover, and says whether there were any. */
    boolean extend(long[] dual) {
        int before = edges.size;
        for (int i = 0; i < whole.size && isSmall(); i++) {
            if (whole.weight[i] > dual[whole.first[i]] + dual[whole.second[i]]) {
                take(i);
            }
        }
        return edges.size > before;
    }

    boolean isSmall() {
        return edges.size <= whole.size / LEAST_REDUCTION;
    }

    private void take(int edge) {
        edges.add(whole.id[edge], whole.first[edge], whole.second[edge], whole.weight[edge]);
    }
}
