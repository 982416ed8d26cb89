package dev.shortlist.matching.solver;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A two-sided graph as adjacency arrays, laid out for a solver that takes one side, the rows, a vertex at a time.
 *
 * <p>The rows are the side that says most about an edge's weight, in falling order of their heaviest edge. A row then
 * seldom displaces an earlier one, and where weights depend on the row alone it never does.
 */
final class Adjacency {
    private static final int RADIX_BITS = 8;
    private static final int KEY_BITS = 3 * RADIX_BITS;

    final int vertices;
    private final int firstSide;

    /** The arcs of vertex v are start[v] up to end[v]. Columns have theirs only after {@link #linkColumns()}. */
    final int[] start;

    final int[] end;
    int[] target = new int[0];
    long[] weight = new long[0];
    /** An arc's position in the list of edges. */
    int[] edge = new int[0];

    /** The rows that have an edge, in the order in which to take them. */
    int[] rows;

    int rowCount;
    Range rowSide = new Range(0, 0);
    Range columnSide = new Range(0, 0);
    final int[] degree;
    final long[] heaviest;

    private Edges edges = new Edges();
    private boolean columnsLinked;
    private int[] spareRows;
    private final int[] key;
    private final int[] buckets = new int[(1 << RADIX_BITS) + 1];

    /** The vertices of one side. */
    record Range(int from, int to) {}

    Adjacency(int firstSide, int vertices) {
        this.firstSide = firstSide;
        this.vertices = vertices;
        start = new int[vertices];
        end = new int[vertices];
        degree = new int[vertices];
        heaviest = new long[vertices];
        key = new int[vertices];
        rows = new int[vertices];
        spareRows = new int[vertices];
    }

    /** Lays out the edges. Rows of equal weight come in an order drawn from {@code ties}, if given. */
    void load(Edges list, int[] capacity, @Nullable SplittableRandom ties) {
        edges = list;
        measure();
        Range first = new Range(0, firstSide);
        Range second = new Range(firstSide, vertices);
        boolean firstAreRows = suitsAsRows(first, second, capacity);
        rowSide = firstAreRows ? first : second;
        columnSide = firstAreRows ? second : first;
        columnsLinked = false;
        link(rowSide, 0);
        listRows(ties);
        sortRows();
    }

    int edgeCount() {
        return edges.size;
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

    private void count(int vertex, long edgeWeight) {
        degree[vertex]++;
        long excess = edgeWeight - heaviest[vertex];
        heaviest[vertex] += excess & ~(excess >> 63);
    }

    private boolean suitsAsRows(Range side, Range other, int[] capacity) {
        Profile mine = profile(side, capacity);
        Profile theirs = profile(other, capacity);
        // A row is scanned once for each unit of its capacity.
        if (mine.scans > 2 * theirs.scans || theirs.scans > 2 * mine.scans) {
            return mine.scans < theirs.scans;
        }
        if (Math.abs(mine.ceiling - theirs.ceiling) > 1e-3 * mine.ceiling) {
            return mine.ceiling < theirs.ceiling;
        }
        return mine.size <= theirs.size;
    }

    /** The ceiling is the total weight if every edge were as heavy as the heaviest at its end on this side. */
    private record Profile(int size, long scans, double ceiling) {}

    private Profile profile(Range side, int[] capacity) {
        int size = 0;
        long scans = 0;
        double ceiling = 0;
        for (int v = side.from; v < side.to; v++) {
            size += -degree[v] >>> 31;
            scans += (long) degree[v] * capacity[v];
            ceiling += (double) heaviest[v] * degree[v];
        }
        return new Profile(size, scans, ceiling);
    }

    private void link(Range side, int firstArc) {
        int arcs = firstArc + edges.size;
        if (target.length < arcs) {
            target = Arrays.copyOf(target, arcs + arcs / 16);
            weight = Arrays.copyOf(weight, target.length);
            edge = Arrays.copyOf(edge, target.length);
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
            target[arc] = heads[i];
            weight[arc] = edges.weight[i];
            edge[arc] = i;
        }
    }

    private void listRows(@Nullable SplittableRandom ties) {
        rowCount = 0;
        for (int v = rowSide.from; v < rowSide.to; v++) {
            rows[rowCount] = v;
            rowCount += -degree[v] >>> 31;
        }
        for (int i = rowCount - 1; ties != null && i > 0; i--) {
            IntArrays.swap(rows, i, ties.nextInt(i + 1));
        }
    }

    /** A stable radix sort on the leading bits of the weight's logarithm. The order affects speed only. */
    private void sortRows() {
        int least = Integer.MAX_VALUE;
        int most = 0;
        for (int i = 0; i < rowCount; i++) {
            int bits = Float.floatToRawIntBits((float) heaviest[rows[i]]);
            key[rows[i]] = bits;
            least = Math.min(least, bits);
            most = Math.max(most, bits);
        }
        if (least >= most) {
            return;
        }
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
        // Few rows are told apart by few bits.
        int wanted = Math.min(KEY_BITS, RADIX_BITS * (rowCount < 32 ? 1 : rowCount < 4096 ? 2 : 3));
        for (int shift = Math.max(0, bits - wanted); shift < bits; shift += RADIX_BITS) {
            sortRowsByDigit(most, shift);
        }
    }

    private void sortRowsByDigit(int most, int shift) {
        int mask = (1 << RADIX_BITS) - 1;
        Arrays.fill(buckets, 0);
        for (int i = 0; i < rowCount; i++) {
            buckets[(((most - key[rows[i]]) >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            buckets[digit + 1] += buckets[digit];
        }
        for (int i = 0; i < rowCount; i++) {
            spareRows[buckets[((most - key[rows[i]]) >>> shift) & mask]++] = rows[i];
        }
        int[] sorted = spareRows;
        spareRows = rows;
        rows = sorted;
    }
}
