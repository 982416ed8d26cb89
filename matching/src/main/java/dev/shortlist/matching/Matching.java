package dev.shortlist.matching;

import java.util.Arrays;
import java.util.List;

/**
 * A set of hires within everyone's capacity.
 *
 * @param pairs the hires, in the graph's order
 * @param weight their total weight
 */
public record Matching(List<Pair> pairs, double weight) {
    /**
     * One hire.
     *
     * @param freelancer the freelancer's id; in a general graph, the lesser of the two ids
     * @param employer the employer's id; in a general graph, the greater of the two ids
     * @param weight the value of the hire
     */
    public record Pair(String freelancer, String employer, double weight) {}

    /** Copies the list. */
    public Matching {
        pairs = List.copyOf(pairs);
    }

    /**
     * The exact maximum-weight matching of all the graph's pairs, whatever their probabilities. A pair is used at most
     * once, and one of weight 0 never. The same graph always gives the same matching.
     *
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public static Matching best(Graph graph) {
        int[] best = new Matcher(graph).best(graph.pairsWhere(pair -> true));
        List<Pair> pairs = Arrays.stream(best)
                .mapToObj(pair -> new Pair(graph.freelancer(pair), graph.employer(pair), graph.weight(pair)))
                .toList();
        return new Matching(pairs, graph.totalWeight(best));
    }
}
