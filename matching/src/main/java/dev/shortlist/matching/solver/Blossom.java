package dev.shortlist.matching.solver;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.MatchingAlgorithm;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * One maximum-weight matching in a general graph, by JGraphT's Blossom V (Kolmogorov, 2009).
 *
 * <p>A vertex gets a copy for each unit of capacity. An edge that copies alone would let be used twice becomes a path of
 * three edges of its weight, which is worth that weight once more if both outer edges are matched than if not.
 */
final class Blossom {
    /** Blossom V can hang on fractions, and takes any dual over 1e10 for infinity. */
    private static final int WEIGHT_BITS = 30;

    private final Edges edges;
    private final Graph<Integer, Link> graph = new SimpleWeightedGraph<>(this::newVertex, () -> new Link(-1));
    private final int[] firstCopy;
    private final int[] linksNeeded;
    private int nextVertex;

    /** An edge of the expanded graph. It counts towards the given position in the list of edges, unless that is -1. */
    @SuppressWarnings("serial")
    private static final class Link extends DefaultWeightedEdge {
        final int edge;

        Link(int edge) {
            this.edge = edge;
        }
    }

    Blossom(Edges edges, int[] capacity) {
        this.edges = edges;
        linksNeeded = new int[edges.size];
        int[] degree = new int[capacity.length];
        for (int i = 0; i < edges.size; i++) {
            degree[edges.first[i]]++;
            degree[edges.second[i]]++;
        }
        firstCopy = new int[capacity.length + 1];
        for (int v = 0; v < capacity.length; v++) {
            firstCopy[v + 1] = firstCopy[v] + Math.min(capacity[v], degree[v]);
        }
        nextVertex = firstCopy[capacity.length];
    }

    /** The order in which the edges go in decides ties. */
    int[] solve(int[] order) {
        if (edges.size == 0) {
            return new int[0];
        }
        LongSummaryStatistics weights =
                Arrays.stream(edges.weight, 0, edges.size).summaryStatistics();
        double scale = Math.scalb(1.0, WEIGHT_BITS - 1 - Math.getExponent((double) weights.getMax()));
        for (int i : order) {
            Cancellation.check();
            expand(i, Math.max(1, Math.rint(edges.weight[i] * scale)));
        }
        // Ties are Blossom V's slowest case, and with equal weights the largest matching is the heaviest.
        MatchingAlgorithm<Integer, Link> blossom = weights.getMin() == weights.getMax()
                ? new SparseEdmondsMaximumCardinalityMatching<>(graph)
                : new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE);
        for (Link link : blossom.getMatching().getEdges()) {
            if (link.edge >= 0) {
                linksNeeded[link.edge]--;
            }
        }
        return IntStream.range(0, edges.size)
                .filter(i -> linksNeeded[i] == 0)
                .map(i -> edges.id[i])
                .toArray();
    }

    private void expand(int edge, double weight) {
        int a = edges.first[edge];
        int b = edges.second[edge];
        linksNeeded[edge] = 1;
        if (copies(a) == 1) {
            linkToCopies(firstCopy[a], b, edge, weight);
        } else if (copies(b) == 1) {
            linkToCopies(firstCopy[b], a, edge, weight);
        } else {
            linksNeeded[edge] = 2;
            int nearA = newVertex();
            int nearB = newVertex();
            linkToCopies(nearA, a, edge, weight);
            linkToCopies(nearB, b, edge, weight);
            link(nearA, nearB, -1, weight);
        }
    }

    private int newVertex() {
        return nextVertex++;
    }

    private int copies(int vertex) {
        return firstCopy[vertex + 1] - firstCopy[vertex];
    }

    private void linkToCopies(int from, int vertex, int edge, double weight) {
        for (int copy = firstCopy[vertex]; copy < firstCopy[vertex + 1]; copy++) {
            link(from, copy, edge, weight);
        }
    }

    private void link(int from, int to, int edge, double weight) {
        Link link = new Link(edge);
        graph.addVertex(from);
        graph.addVertex(to);
        graph.addEdge(from, to, link);
        graph.setEdgeWeight(link, weight);
    }
}
