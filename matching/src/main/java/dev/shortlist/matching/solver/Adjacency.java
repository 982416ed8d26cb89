package dev.shortlist.matching.solver;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A two-sided graph as adjacency arrays, laid out for methods that take one side, the rows, a vertex at a time. The
 * rows are the side that says most about an edge's weight.
 */
final class Adjacency {
    final int vertices;
    private final int firstSide;

    /** The arcs of vertex v are start[v] up to end[v]. Columns have theirs only after {@link #linkColumns()}. */
    final int[] start;

    final int[] end;
    /** Two numbers an arc, side by side to share a cache line: its weight, then its edge and its target. */
    private long[] arcs = new long[0];

    /** The rows that have an edge. */
    final int[] rows;

    int rowCount;
    Range rowSide = new Range(0, 0);
    Range columnSide = new Range(0, 0);
    final int[] degree;
    final long[] heaviest;

    private final RowOrder order;
    private Edges edges = new Edges();
    private boolean columnsLinked;

    /** The vertices of one side. */
    record Range(int from, int to) {
        boolean contains(int vertex) {
            return from <= vertex && vertex < to;
        }
    }

    /** The ceiling is the total weight if every edge were as heavy as the heaviest at its end on this side. */
    private record Profile(int size, long scans, double ceiling) {}

    Adjacency(int firstSide, int vertices) {
        this.firstSide = firstSide;
        this.vertices = vertices;
        start = new int[vertices];
        end = new int[vertices];
        degree = new int[vertices];
        heaviest = new long[vertices];
        rows = new int[vertices];
        order = new RowOrder(vertices);
    }

    /** Lays out the edges. The rows, and the arcs of each, come in an order drawn from {@code ties}, if given. */
    void load(Edges list, int[] capacity, @Nullable SplittableRandom ties) {
        edges = list;
        measure();
        Range first = new Range(0, firstSide);
        Range second = new Range(firstSide, vertices);
        boolean firstAreRows = suitsAsRows(profile(first, capacity), profile(second, capacity));
        rowSide = firstAreRows ? first : second;
        columnSide = firstAreRows ? second : first;
        columnsLinked = false;
        link(rowSide, 0);
        listRows();
        if (ties != null) {
            shuffle(ties);
        }
    }

    long weight(int arc) {
        return arcs[2 * arc];
    }

    int target(int arc) {
        return (int) arcs[2 * arc + 1];
    }

    /** The arc's position in the list of edges. */
    int edge(int arc) {
        return (int) (arcs[2 * arc + 1] >>> Integer.SIZE);
    }

    int edgeCount() {
        return edges.size;
    }

    /** Turns positions in the list of edges into the edges' ids, in place. */
    int[] idsOf(int[] positions) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] = edges.id[positions[i]];
        }
        return positions;
    }

    void sortByWeight(int[] someRows, int count) {
        order.sort(someRows, count, heaviest);
    }

    /** Whether all edges of a row weigh the same, as they do when every weight is equal. */
    boolean rowsDecideWeights() {
        for (int row = rowSide.from; row < rowSide.to; row++) {
            if (spread(row) > 0) {
                return false;
            }
        }
        return true;
    }

    /** The gap between the row's heaviest and lightest edge. */
    long spread(int row) {
        long gap = 0;
        for (int arc = start[row]; arc < end[row]; arc++) {
            gap = Longs.max(gap, heaviest[row] - weight(arc));
        }
        return gap;
    }

    /** Gives the columns their arcs too. Most solves never need them. */
    void linkColumns() {
        if (!columnsLinked) {
            link(columnSide, edges.size);
            columnsLinked = true;
        }
    }

    private void measure() {
        Arrays.fill(degree, 0);
        Arrays.fill(heaviest, 0);
        for (int i = 0; i < edges.size; i++) {
            count(edges.first[i], edges.weight[i]);
            count(edges.second[i], edges.weight[i]);
        }
    }

    private void count(int vertex, long weight) {
        degree[vertex]++;
        heaviest[vertex] = Longs.max(heaviest[vertex], weight);
    }

    private static boolean suitsAsRows(Profile side, Profile other) {
        // A row is scanned once for each unit of its capacity.
        if (side.scans > 2 * other.scans || other.scans > 2 * side.scans) {
            return side.scans < other.scans;
        }
        if (Math.abs(side.ceiling - other.ceiling) > 1e-3 * side.ceiling) {
            return side.ceiling < other.ceiling;
        }
        return side.size <= other.size;
    }

    private Profile profile(Range side, int[] capacity) {
        int size = 0;
        long scans = 0;
        double ceiling = 0;
        for (int v = side.from; v < side.to; v++) {
            size += Integer.signum(degree[v]);
            scans += (long) degree[v] * Math.min(capacity[v], degree[v]);
            ceiling += (double) heaviest[v] * degree[v];
        }
        return new Profile(size, scans, ceiling);
    }

    private void link(Range side, int firstArc) {
        int needed = 2 * (firstArc + edges.size);
        if (arcs.length < needed) {
            arcs = Arrays.copyOf(arcs, needed + needed / 16);
        }
        int next = firstArc;
        for (int v = side.from; v < side.to; v++) {
            start[v] = next;
            end[v] = next;
            next += degree[v];
        }
        int[] tails = side.from == 0 ? edges.first : edges.second;
        int[] heads = side.from == 0 ? edges.second : edges.first;
        for (int i = 0; i < edges.size; i++) {
            int arc = end[tails[i]]++;
            arcs[2 * arc] = edges.weight[i];
            arcs[2 * arc + 1] = ((long) i << Integer.SIZE) | heads[i];
        }
    }

    private void listRows() {
        rowCount = 0;
        for (int v = rowSide.from; v < rowSide.to; v++) {
            rows[rowCount] = v;
            rowCount += Integer.signum(degree[v]);
        }
    }

    private void shuffle(SplittableRandom random) {
        for (int i = 0; i < rowCount; i++) {
            int first = start[rows[i]];
            for (int arc = end[rows[i]] - 1; arc > first; arc--) {
                int other = first + Shuffle.below(arc - first + 1, random);
                LongArrays.swap(arcs, 2 * arc, 2 * other);
                LongArrays.swap(arcs, 2 * arc + 1, 2 * other + 1);
            }
        }
        Shuffle.inPlace(rows, rowCount, random);
    }
}
