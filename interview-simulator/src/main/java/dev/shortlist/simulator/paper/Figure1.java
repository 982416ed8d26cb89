package dev.shortlist.simulator.paper;

import dev.shortlist.matching.Evaluation;
import dev.shortlist.matching.Graph;
import dev.shortlist.matching.Planner;
import dev.shortlist.matching.Strategy;
import dev.shortlist.simulator.generate.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Section 3: Algorithm A, made to pick the worst of its maximum matchings, against Algorithm 1. */
final class Figure1 {
    private static final List<Integer> ROUNDS = List.of(2, 4, 8, 16, 32);

    private final Parameters parameters;
    private final int n;
    private final Graph graph;

    Figure1(Parameters parameters) {
        this.parameters = parameters;
        n = parameters.size();
        graph = Generators.figure1(n).graph(0);
    }

    List<Measurement> measure() {
        List<Integer> rounds = ROUNDS.stream().filter(r -> r <= n).toList();
        List<int[]> plans = new ArrayList<>();
        for (int r : rounds) {
            plans.add(badMatchings(r));
            plans.add(Planner.builder()
                    .strategy(Strategy.PAPER)
                    .cap(r)
                    .seed(parameters.seed())
                    .build()
                    .plan(graph)
                    .pairs());
        }
        Evaluation evaluation = Evaluation.builder()
                .draws(parameters.draws())
                .seed(parameters.seed())
                .evaluate(graph, plans);
        String example = "Figure 1, N = " + n;
        List<Measurement> rows = new ArrayList<>();
        rows.add(new Measurement(
                example, "OPT / N", "3 - o(1)", evaluation.omniscient().weight().mean() / n));
        rows.add(new Measurement(
                example, "B1 and C1 with no realized query, Algorithm A", "1/4", stranded(evaluation, plans.get(0))));
        for (int algorithm = 0; algorithm < 2; algorithm++) {
            for (int i = 0; i < rounds.size(); i++) {
                rows.add(new Measurement(
                        example,
                        (algorithm == 0 ? "Algorithm A" : "Algorithm 1") + " / OPT, R = " + rounds.get(i),
                        algorithm == 0 ? "stays below 1" : "tends to 1",
                        evaluation.scores().get(2 * i + algorithm).share().mean()));
            }
        }
        return rows;
    }

    /** M_1 to M_R as the paper lists them. Shifting by the round keeps the matchings disjoint. */
    int[] badMatchings(int rounds) {
        IntStream.Builder pairs = IntStream.builder();
        for (int i = 0; i < n; i++) {
            pairs.add(pair("C1", i, "B1", i)).add(pair("C2", i, "B2", i));
            pairs.add(pair("A", i, "B1", i)).add(pair("C1", i, "D", i));
            for (int shift = 0; shift < rounds - 1; shift++) {
                pairs.add(pair("A", i, "B2", (i + shift) % n)).add(pair("C2", i, "D", (i + shift) % n));
            }
        }
        return pairs.build().toArray();
    }

    private double stranded(Evaluation evaluation, int[] plan) {
        long reached = 0;
        for (int draw = 0; draw < evaluation.draws(); draw++) {
            Set<String> people = new HashSet<>();
            for (int pair : plan) {
                if (evaluation.passes(draw, pair)) {
                    people.addAll(Arrays.asList(graph.freelancer(pair), graph.employer(pair)));
                }
            }
            reached += people.stream()
                    .filter(id -> id.startsWith("B1-") || id.startsWith("C1-"))
                    .count();
        }
        return 1 - reached / (2.0 * n * evaluation.draws());
    }

    private int pair(String left, int i, String right, int j) {
        return graph.indexOf(left + "-" + i, right + "-" + j);
    }
}
