package dev.shortlist.matching.solver;

import static dev.shortlist.matching.solver.Frontier.NONE;

import dev.shortlist.matching.solver.Adjacency.Range;
import java.util.Arrays;

/**
 * Maximum-weight matching in a two-sided graph whose vertices have capacities, each edge used at most once: successive
 * shortest paths, one search for each unit that a row fills. No vertex is copied, so memory ignores the capacities.
 *
 * <p>The duals of an edge's ends sum to at least its weight if it is unused, and to at most its weight if it is used.
 * The matching is optimal once every vertex with spare capacity has dual 0.
 */
final class Transportation implements TwoSidedMethod {
    private final Adjacency graph;
    private final long[] dual;
    private final int[] spare;
    private boolean[] used = new boolean[0];

    /** Each column's used arcs and their rows: heldCount[v] of them, from heldStart[v] on. */
    private int[] heldArc = new int[0];

    private int[] heldRow = new int[0];
    private final int[] heldStart;
    private final int[] heldCount;

    private final Frontier frontier;
    private final int[] parent;
    /** The arc by which a column was reached, or the place among its parent's held arcs by which a row was. */
    private final int[] parentLink;

    private int exit;
    private long exitDistance;

    Transportation(Adjacency graph) {
        this.graph = graph;
        dual = new long[graph.vertices];
        spare = new int[graph.vertices];
        heldStart = new int[graph.vertices];
        heldCount = new int[graph.vertices];
        parent = new int[graph.vertices];
        parentLink = new int[graph.vertices];
        frontier = new Frontier(graph.vertices);
    }

    @Override
    public void solve(int[] capacity) {
        reset(capacity);
        graph.sortByWeight(graph.rows, graph.rowCount);
        for (int i = 0; i < graph.rowCount; i++) {
            int row = graph.rows[i];
            dual[row] = graph.heaviest[row];
            while (spare[row] > 0 && dual[row] > 0) {
                search(row);
            }
        }
    }

    private void reset(int[] capacity) {
        Arrays.fill(dual, 0);
        Arrays.fill(heldCount, 0);
        System.arraycopy(capacity, 0, spare, 0, spare.length);
        int places = 0;
        for (int v = graph.columnSide.from(); v < graph.columnSide.to(); v++) {
            heldStart[v] = places;
            places += Math.min(capacity[v], graph.degree[v]);
        }
        if (heldArc.length < places) {
            heldArc = new int[places];
            heldRow = new int[places];
        }
        if (used.length < graph.edgeCount()) {
            used = new boolean[graph.edgeCount() + graph.edgeCount() / 16];
        }
        Arrays.fill(used, 0, graph.edgeCount(), false);
    }

    private void search(int root) {
        Cancellation.check();
        frontier.clear();
        exitDistance = Long.MAX_VALUE;
        frontier.reach(root, 0);
        for (int v = frontier.next(exitDistance); v != NONE; v = frontier.next(exitDistance)) {
            if (isRow(v)) {
                scanRow(v);
            } else {
                scanColumn(v);
            }
        }
        for (int i = 0; i < frontier.settledCount; i++) {
            int v = frontier.settled[i];
            long change = exitDistance - frontier.distance[v];
            dual[v] += isRow(v) ? -change : change;
        }
        augment(root);
    }

    private void scanRow(int row) {
        long base = frontier.distance[row] + dual[row];
        offerExit(row, base);
        for (int arc = graph.start[row], end = graph.end[row]; arc < end; arc++) {
            int column = graph.target(arc);
            long reach = base + dual[column] - graph.weight(arc);
            if (reach < exitDistance && reach < frontier.distance[column] && !used[arc]) {
                parent[column] = row;
                parentLink[column] = arc;
                if (spare[column] > 0) {
                    offerExit(column, reach);
                } else {
                    frontier.reach(column, reach);
                }
            }
        }
    }

    private void scanColumn(int column) {
        long base = frontier.distance[column] - dual[column];
        for (int place = heldStart[column], end = place + heldCount[column]; place < end; place++) {
            int row = heldRow[place];
            long reach = base + graph.weight(heldArc[place]) - dual[row];
            if (reach < exitDistance && reach < frontier.distance[row]) {
                parent[row] = column;
                parentLink[row] = place;
                frontier.reach(row, reach);
                offerExit(row, reach + dual[row]);
            }
        }
    }

    private void offerExit(int vertex, long at) {
        if (at < exitDistance) {
            exitDistance = at;
            exit = vertex;
        }
    }

    /** Walks back from the exit. Each column on the way puts its new arc in the place of the one that it gives up. */
    private void augment(int root) {
        spare[root]--;
        int row = exit;
        if (isRow(exit)) {
            spare[exit]++;
        } else {
            spare[exit]--;
            row = hold(exit, heldStart[exit] + heldCount[exit]++);
        }
        while (row != root) {
            used[heldArc[parentLink[row]]] = false;
            row = hold(parent[row], parentLink[row]);
        }
    }

    private int hold(int column, int place) {
        heldArc[place] = parentLink[column];
        heldRow[place] = parent[column];
        used[parentLink[column]] = true;
        return parent[column];
    }

    private boolean isRow(int vertex) {
        return graph.rowSide.contains(vertex);
    }

    @Override
    public int[] matched() {
        int[] edges = new int[heldArc.length];
        int count = 0;
        for (int v = graph.columnSide.from(); v < graph.columnSide.to(); v++) {
            for (int i = 0; i < heldCount[v]; i++) {
                edges[count++] = graph.edge(heldArc[heldStart[v] + i]);
            }
        }
        return Arrays.copyOf(edges, count);
    }

    @Override
    public long[] duals() {
        return dual;
    }

    @Override
    public void marginalValues(long[] values) {
        boolean[] matched = new boolean[graph.edgeCount()];
        for (int edge : matched()) {
            matched[edge] = true;
        }
        graph.linkColumns();
        largestDuals(graph.rowSide, graph.columnSide, matched, values);
        largestDuals(graph.columnSide, graph.rowSide, matched, values);
    }

    /** Finds by shortest paths how far the duals of one side can rise, while those of the other fall towards 0. */
    private void largestDuals(Range rising, Range falling, boolean[] matched, long[] values) {
        frontier.clear();
        for (int v = falling.from(); v < falling.to(); v++) {
            frontier.reach(v, dual[v]);
        }
        for (int v = rising.from(); v < rising.to(); v++) {
            if (spare[v] > 0 || graph.degree[v] == 0) {
                frontier.reach(v, 0);
            }
        }
        for (int v = frontier.next(Long.MAX_VALUE); v != NONE; v = frontier.next(Long.MAX_VALUE)) {
            boolean rises = rising.contains(v);
            for (int arc = graph.start[v]; arc < graph.end[v]; arc++) {
                int other = graph.target(arc);
                long reach = frontier.distance[v] + Math.abs(dual[v] + dual[other] - graph.weight(arc));
                if (matched[graph.edge(arc)] != rises && reach < frontier.distance[other]) {
                    frontier.reach(other, reach);
                }
            }
        }
        for (int v = rising.from(); v < rising.to(); v++) {
            values[v] = dual[v] + frontier.distance[v];
        }
    }
}
