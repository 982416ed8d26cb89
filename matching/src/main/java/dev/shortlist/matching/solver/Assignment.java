package dev.shortlist.matching.solver;

import static dev.shortlist.matching.solver.Frontier.NONE;

import dev.shortlist.matching.solver.Adjacency.Range;
import java.util.Arrays;

/**
 * Maximum-weight matching in a two-sided graph with all capacities 1, by shortest augmenting paths: the Hungarian
 * method in its sparse form, O(n m log n) at worst and near linear on most markets.
 *
 * <p>Every vertex has a dual of at least 0. The duals of an edge's ends cover its weight, exactly so if it is matched.
 * The matching is optimal once every unmatched vertex has dual 0, and each search brings that about for one more.
 */
final class Assignment implements TwoSidedMethod {
    private final Adjacency graph;
    private final long[] dual;
    private final int[] mate;
    /** The position in the list of edges of each matched vertex's edge. */
    private final int[] matchedEdge;

    private final Frontier frontier;
    private final int[] parent;
    private final int[] parentArc;
    /** The best way yet to end the current search: at an unmatched vertex across, or by unmatching one on this side. */
    private int exit;

    private long exitDistance;
    private final Heap heap = new Heap();

    Assignment(Adjacency graph) {
        this.graph = graph;
        dual = new long[graph.vertices];
        mate = new int[graph.vertices];
        matchedEdge = new int[graph.vertices];
        parent = new int[graph.vertices];
        parentArc = new int[graph.vertices];
        frontier = new Frontier(graph.vertices);
    }

    @Override
    public void solve(int[] capacity) {
        Arrays.fill(dual, 0);
        Arrays.fill(mate, NONE);
        for (int i = 0; i < graph.rowCount; i++) {
            insert(graph.rows[i]);
        }
    }

    /** Gives an unmatched vertex the least dual that covers its edges, then matches it or brings that dual to 0. */
    private void insert(int root) {
        int[] target = graph.target;
        long[] weight = graph.weight;
        // Profits are doubled so that the last bit can favour an unmatched partner.
        long best = 0;
        int bestArc = NONE;
        for (int arc = graph.start[root], end = graph.end[root]; arc < end; arc++) {
            long profit = 2 * (weight[arc] - dual[target[arc]]) + (mate[target[arc]] >>> 31);
            if (profit > best) {
                best = profit;
                bestArc = arc;
            }
        }
        dual[root] = best >> 1;
        if (dual[root] == 0) {
            return;
        }
        if (mate[target[bestArc]] == NONE) {
            match(root, bestArc);
        } else {
            search(root);
        }
    }

    private void search(int root) {
        Cancellation.check();
        frontier.clear();
        exitDistance = Long.MAX_VALUE;
        scan(root, 0);
        for (int v = frontier.next(exitDistance); v != NONE; v = frontier.next(exitDistance)) {
            scan(mate[v], frontier.distance[v]);
        }
        dual[root] -= exitDistance;
        for (int i = 0; i < frontier.settledCount; i++) {
            int v = frontier.settled[i];
            long rise = exitDistance - frontier.distance[v];
            dual[v] += rise;
            dual[mate[v]] -= rise;
        }
        augment(root);
    }

    private void scan(int vertex, long at) {
        int[] target = graph.target;
        long[] weight = graph.weight;
        long[] distance = frontier.distance;
        long base = at + dual[vertex];
        if (base < exitDistance) {
            exitDistance = base;
            exit = vertex;
        }
        for (int arc = graph.start[vertex], end = graph.end[vertex]; arc < end; arc++) {
            int other = target[arc];
            long reach = base + dual[other] - weight[arc];
            if (((reach - exitDistance) & (reach - distance[other])) < 0) {
                parent[other] = vertex;
                parentArc[other] = arc;
                if (mate[other] != NONE) {
                    frontier.reach(other, reach);
                } else {
                    exitDistance = reach;
                    exit = other;
                    if (reach == at) {
                        return;
                    }
                }
            }
        }
    }

    private void augment(int root) {
        if (exit == root) {
            return;
        }
        int freed = exit;
        if (mate[exit] != NONE) {
            freed = mate[exit];
            mate[exit] = NONE;
        }
        while (freed != NONE) {
            int taker = parent[freed];
            int next = mate[taker];
            match(taker, parentArc[freed]);
            freed = next;
        }
    }

    private void match(int vertex, int arc) {
        int other = graph.target[arc];
        mate[vertex] = other;
        mate[other] = vertex;
        matchedEdge[vertex] = graph.edge[arc];
        matchedEdge[other] = graph.edge[arc];
    }

    @Override
    public int[] matched() {
        int[] edges = new int[graph.rowCount];
        int count = 0;
        for (int row = graph.rowSide.from(); row < graph.rowSide.to(); row++) {
            if (mate[row] != NONE) {
                edges[count++] = matchedEdge[row];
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
        graph.linkColumns();
        largestDuals(graph.rowSide, values);
        largestDuals(graph.columnSide, values);
    }

    /**
     * A vertex's marginal value is its largest optimal dual (Leonard, 1983). It starts as the weight of its edge, and
     * falls by whatever its mate could get elsewhere: shortest paths again, keyed by the rise over the current dual.
     */
    private void largestDuals(Range side, long[] values) {
        for (int v = side.from(); v < side.to(); v++) {
            values[v] = mate[v] == NONE ? 0 : dual[v] + dual[mate[v]];
        }
        heap.clear();
        for (int v = side.from(); v < side.to(); v++) {
            undercutRivals(v, values, v);
        }
        while (!heap.isEmpty()) {
            long rise = heap.leastKey();
            int v = heap.pop();
            if (values[v] - dual[v] == rise) {
                undercutRivals(v, values, side.to());
            }
        }
    }

    /** Vertices from {@code unvisited} on have their turn still to come, and so need no place in the heap. */
    private void undercutRivals(int vertex, long[] values, int unvisited) {
        for (int arc = graph.start[vertex], end = graph.end[vertex]; arc < end; arc++) {
            int other = graph.target[arc];
            int rival = mate[other];
            if (rival != NONE) {
                long value = dual[rival] + dual[other] - (graph.weight[arc] - values[vertex]);
                if (value < values[rival]) {
                    values[rival] = value;
                    if (rival < unvisited && graph.degree[rival] > 1) {
                        heap.push(value - dual[rival], rival);
                    }
                }
            }
        }
    }
}
