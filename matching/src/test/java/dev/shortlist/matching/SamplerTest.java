package dev.shortlist.matching;

import static dev.shortlist.matching.Markets.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.matching.Markets.Weights;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SamplerTest {
    @ParameterizedTest
    @EnumSource(names = {"EQUAL", "FRACTIONS"})
    void theSamplerBeatsRepeatedMatchingAndGreedy(Weights weights) {
        assertClearLead(Markets.skewed(400, 10, weights, 1).build());
    }

    @Test
    void theSamplerLeadsWithCapacitiesToo() {
        Graph.Builder market = Markets.skewed(400, 16, Weights.FRACTIONS, 2);
        IntStream.range(0, 400).forEach(i -> market.capacity(Side.EMPLOYER, "e" + i, 1 + i % 3));

        assertClearLead(market.build());
    }

    @Test
    void theSamplerLeadsInAGeneralGraphToo() {
        var random = new SplittableRandom(3);
        Graph.Builder exchange = Graph.generalBuilder();
        for (int a = 0; a < 70; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextInt(2 + b) < 4) {
                    exchange.pair("p" + a, "p" + b, random.nextInt(1, 10), random.nextDouble(0.2, 0.8));
                }
            }
        }

        assertClearLead(exchange.build());
    }

    @Test
    void aSlotGoesToWhoeverHasNoPassedPairYet() {
        Graph graph = Graph.builder()
                .passed("taken", "other", 10)
                .pair("taken", "e", 11, 0.9)
                .pair("free", "e", 6, 0.5)
                .build();

        assertThat(names(Planner.builder().cap(1).build().plan(graph).interviews()))
                .containsExactly("free-e");
    }

    @Test
    void anotherSeedBreaksTiesAnotherWay() {
        Graph.Builder market = Graph.builder();
        IntStream.range(0, 100).forEach(i -> market.pair("f" + i / 10, "e" + i % 10, 1, 0.3));
        Planner.Builder planner = Planner.builder().cap(2);

        assertThat(planner.seed(1).build().plan(market.build()).pairs())
                .isNotEqualTo(planner.seed(2).build().plan(market.build()).pairs());
    }

    @Test
    void aMarketRefinedInGroupsGetsTheSamePlanOnAnyNumberOfThreads() {
        Graph graph = Markets.skewed(7_000, 30, Weights.FRACTIONS, 4).build();
        assertThat(Effort.groups(graph, graph.size())).isGreaterThan(1);
        Planner.Builder planner = Planner.builder().cap(2).realizations(2).effort(0.1);

        assertThat(planner.threads(3).build().plan(graph).pairs())
                .isEqualTo(planner.threads(1).build().plan(graph).pairs());
    }

    /** The candidate joins two open interviews' people: it adds 11 if both fail, and 11 - 4 or 11 - 6 if only one does. */
    @Test
    void bothEstimatesOfAGainAgreeWithACaseWorkedByHand() {
        Graph graph = Graph.builder()
                .open("f", "x", 4, 0.5)
                .open("y", "e", 6, 0.25)
                .pair("f", "e", 11, 0.4)
                .build();
        double fraction = 0.4 * (11 - 0.5 * 4 - 0.25 * 6) / 11;

        try (var workspace = new Workspace(graph, Planner.builder().options())) {
            Draft draft = Draft.empty(workspace.graph, workspace.options);
            int pair = draft.candidates()[0];
            var beliefs = new Beliefs(workspace);
            beliefs.follow(workspace.known.pairsWith(new int[0]));
            beliefs.propagate(2);
            beliefs.supposeWithout(new int[] {-1, -1, -1, -1});
            var sampled = new SampledGains(workspace);
            sampled.worthAdding(draft, draft.candidates());

            assertThat(beliefs.gain(pair) / workspace.graph.wholeWeight[pair]).isCloseTo(fraction, within(1e-5));
            assertThat(sampled.of(pair) / workspace.graph.wholeWeight[pair]).isCloseTo(fraction, within(0.03));
        }
    }

    private static void assertClearLead(Graph graph) {
        Planner.Builder planner = Planner.builder().cap(3);
        Evaluation evaluation = Evaluation.builder()
                .draws(400)
                .evaluate(
                        graph,
                        planner.build().plan(graph),
                        planner.strategy(Strategy.REPEATED_MATCHING).build().plan(graph),
                        planner.strategy(Strategy.GREEDY).build().plan(graph));

        double[] ours = evaluation.scores().get(0).weightByDraw();
        for (Evaluation.Score rival : evaluation.scores().subList(1, 3)) {
            double[] leads = rival.weightByDraw();
            Arrays.setAll(leads, draw -> ours[draw] - leads[draw]);
            assertThat(Estimate.of(leads).low()).isPositive();
        }
    }
}
