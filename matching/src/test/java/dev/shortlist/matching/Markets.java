package dev.shortlist.matching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Markets for tests, and an oracle that shares no code with the solver. */
final class Markets {
    private Markets() {}

    enum Weights {
        EQUAL,
        TIES_AND_ZEROS,
        FRACTIONS,
        TINY,
        FROM_1E_MINUS_9_TO_1E12;

        double draw(SplittableRandom random) {
            return switch (this) {
                case EQUAL -> 1;
                case TIES_AND_ZEROS -> random.nextInt(4);
                case FRACTIONS -> random.nextInt(1, 30) / 7.0;
                case TINY -> 1e-9 * random.nextDouble(1, 2);
                case FROM_1E_MINUS_9_TO_1E12 -> Math.pow(10, random.nextDouble(-9, 12));
            };
        }
    }

    /** Each employer has {@code degree} random candidates; popular freelancers have many more. */
    static Graph.Builder skewed(int side, int degree, Weights weights, long seed) {
        var random = new SplittableRandom(seed);
        Graph.Builder graph = Graph.builder();
        for (int e = 0; e < side; e++) {
            String employer = "e" + e;
            IntStream.generate(() -> (int) (side * Math.pow(random.nextDouble(), 2)))
                    .distinct()
                    .limit(degree)
                    .forEach(f -> graph.pair("f" + f, employer, weights.draw(random), random.nextDouble(0.1, 0.5)));
        }
        return graph;
    }

    static List<String> names(List<Interview> interviews) {
        return interviews.stream()
                .map(each -> each.freelancer() + "-" + each.employer())
                .toList();
    }

    /** The best total over every subset of the pairs. Ids must differ between the sides. */
    static double bruteForce(Graph graph, Map<String, Integer> capacities) {
        return bruteForce(graph, 0, new HashMap<>(capacities));
    }

    private static double bruteForce(Graph graph, int pair, Map<String, Integer> room) {
        if (pair == graph.size()) {
            return 0;
        }
        double best = bruteForce(graph, pair + 1, room);
        List<String> ends = List.of(graph.freelancer(pair), graph.employer(pair));
        if (ends.stream().allMatch(id -> room.getOrDefault(id, 1) > 0)) {
            ends.forEach(id -> room.put(id, room.getOrDefault(id, 1) - 1));
            best = Math.max(best, graph.weight(pair) + bruteForce(graph, pair + 1, room));
            ends.forEach(id -> room.merge(id, 1, Integer::sum));
        }
        return best;
    }
}
