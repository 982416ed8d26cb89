package dev.shortlist.market.testing;

import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import dev.shortlist.matching.Side;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The best total within capacities, by JGraphT. Each person becomes a vertex for each place, and each pair a path of
 * three edges, so that it is used once at most. The path is worth its weight if unused, and twice that if used.
 */
final class IndependentOptimum {
    private record Place(Who who, int number) {}

    private record End(Link link, Side side) {}

    private final SimpleWeightedGraph<Object, DefaultWeightedEdge> graph =
            new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    private final Set<Object> left = new HashSet<>();
    private final Set<Object> right = new HashSet<>();

    private IndependentOptimum() {}

    static double of(Map<Link, Double> weights, ToIntFunction<Who> room) {
        IndependentOptimum optimum = new IndependentOptimum();
        double unused = 0;
        for (Map.Entry<Link, Double> pair : weights.entrySet()) {
            Who freelancer = pair.getKey().end(Side.FREELANCER);
            Who employer = pair.getKey().end(Side.EMPLOYER);
            double weight = pair.getValue();
            if (room.applyAsInt(freelancer) == 1 && room.applyAsInt(employer) == 1) {
                optimum.join(new Place(freelancer, 0), new Place(employer, 0), weight);
                continue;
            }
            End near = new End(pair.getKey(), Side.FREELANCER);
            End far = new End(pair.getKey(), Side.EMPLOYER);
            optimum.join(far, near, weight);
            unused += weight;
            for (int place = 0; place < room.applyAsInt(freelancer); place++) {
                optimum.join(new Place(freelancer, place), near, weight);
            }
            for (int place = 0; place < room.applyAsInt(employer); place++) {
                optimum.join(far, new Place(employer, place), weight);
            }
        }
        return new MaximumWeightBipartiteMatching<>(optimum.graph, optimum.left, optimum.right)
                        .getMatching()
                        .getWeight()
                - unused;
    }

    private void join(Object from, Object to, double weight) {
        graph.addVertex(from);
        graph.addVertex(to);
        left.add(from);
        right.add(to);
        graph.setEdgeWeight(graph.addEdge(from, to), weight);
    }
}
