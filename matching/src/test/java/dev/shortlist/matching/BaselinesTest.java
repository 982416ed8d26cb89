package dev.shortlist.matching;

import static dev.shortlist.matching.Markets.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.matching.Markets.Weights;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each strategy from the literature does what its source says. */
class BaselinesTest {
    private static final Graph PATH = Graph.builder()
            .pair("f1", "e1", 3, 0.5)
            .pair("f1", "e2", 4, 0.5)
            .pair("f2", "e2", 3, 0.5)
            .build();

    /**
     * A path whose middle pair outweighs either end but not both. With p = 1/2 the middle is matched if it passes and
     * the ends do not both pass: q = 3/8. An end is matched if it passes, unless the middle passes and the other end
     * fails: q = 3/8 too. A lone pair has q = p, and a lighter rival of it q = p (1 - p).
     */
    @Test
    void paperPicksAPairWithProbabilityOneMinusOneMinusQToTheR() {
        int copies = 4_000;
        Graph.Builder builder = Graph.builder();
        for (int i = 0; i < copies; i++) {
            builder.pair("a" + i, "w" + i, 3, 0.5)
                    .pair("a" + i, "x" + i, 4, 0.5)
                    .pair("b" + i, "x" + i, 3, 0.5)
                    .pair("c" + i, "y" + i, 2, 0.2)
                    .pair("c" + i, "z" + i, 1, 0.2);
        }
        Graph graph = builder.build();
        Map<String, Double> q = Map.of("aw", 0.375, "ax", 0.375, "bx", 0.375, "cy", 0.2, "cz", 0.16);

        for (int r : new int[] {1, 3, 6}) {
            List<Interview> picked = plan(graph, Strategy.PAPER, r).interviews();
            q.forEach((kind, chance) -> {
                double expected = 1 - Math.pow(1 - chance, r);
                double count = (double) picked.stream()
                        .filter(each -> each.freelancer().charAt(0) == kind.charAt(0)
                                && each.employer().charAt(0) == kind.charAt(1))
                        .count();
                double fourSigma = 4 * Math.sqrt(expected * (1 - expected) / copies);
                assertThat(count / copies).as("%s at R = %d", kind, r).isCloseTo(expected, within(fourSigma));
            });
        }
    }

    @Test
    void greedyTakesTheBestPairWhereMatchingTakesTheBestTotal() {
        assertThat(names(plan(PATH, Strategy.GREEDY, 1).interviews())).containsExactly("f1-e2");
        assertThat(names(plan(PATH, Strategy.REPEATED_MATCHING, 1).interviews()))
                .containsExactly("f1-e1", "f2-e2");
    }

    @Test
    void bMatchingHasTheGreatestTotalOfProbabilityTimesWeight() {
        Graph graph = Markets.skewed(5, 3, Weights.FRACTIONS, 1).build();
        Graph.Builder byFaceValue = Graph.builder();
        Map<String, Integer> caps = new HashMap<>();
        for (int i = 0; i < graph.size(); i++) {
            byFaceValue.pair(graph.freelancer(i), graph.employer(i), graph.weight(i) * graph.probability(i), 1);
            caps.put(graph.freelancer(i), 2);
            caps.put(graph.employer(i), 2);
        }

        double total = plan(graph, Strategy.B_MATCHING, 2).interviews().stream()
                .mapToDouble(each -> each.weight() * each.probability())
                .sum();

        assertThat(total).isCloseTo(Markets.bruteForce(byFaceValue.build(), caps), within(1e-9));
    }

    @Test
    void bMatchingThenRepeatedStartsFromTheBMatchingForOneOverP() {
        Graph skewed = Markets.skewed(80, 9, Weights.TINY, 2).build();
        Graph.Builder builder = Graph.builder();
        for (int i = 0; i < skewed.size(); i++) {
            builder.pair(skewed.freelancer(i), skewed.employer(i), skewed.weight(i), 0.3);
        }
        Graph graph = builder.build();
        int[] start = plan(graph, Strategy.B_MATCHING, 3).pairs();

        assertThat(plan(graph, Strategy.B_MATCHING_THEN_REPEATED, 5).pairs())
                .contains(start)
                .hasSizeGreaterThan(start.length);
    }

    @Test
    void edcsMeetsBothConditionsOfItsDefinition() {
        int beta = 6;
        Graph graph = Markets.skewed(200, 12, Weights.EQUAL, 3).build();
        int[] chosen = plan(graph, Strategy.EDCS, beta - 1).pairs();
        Map<String, Integer> degree = new HashMap<>();
        for (int pair : chosen) {
            degree.merge(graph.freelancer(pair), 1, Integer::sum);
            degree.merge(graph.employer(pair), 1, Integer::sum);
        }

        for (int pair = 0; pair < graph.size(); pair++) {
            int sum = degree.getOrDefault(graph.freelancer(pair), 0) + degree.getOrDefault(graph.employer(pair), 0);
            if (Arrays.binarySearch(chosen, pair) >= 0) {
                assertThat(sum).isLessThanOrEqualTo(beta);
            } else {
                assertThat(sum).isGreaterThanOrEqualTo(beta - 1);
            }
        }
    }

    @Test
    void underTopKAnEmployerWhoseFavouriteIsBusyGoesWithout() {
        Graph graph = Graph.builder()
                .pair("star", "e1", 9, 0.5)
                .pair("star", "e2", 8, 0.5)
                .pair("other", "e2", 7, 0.5)
                .build();

        assertThat(names(plan(graph, Strategy.TOP_K, 1).interviews())).containsExactly("star-e1");
    }

    private static Plan plan(Graph graph, Strategy strategy, int cap) {
        return Planner.builder()
                .strategy(strategy)
                .cap(cap)
                .realizations(2)
                .build()
                .plan(graph);
    }
}
