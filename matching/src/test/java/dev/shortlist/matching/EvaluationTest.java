package dev.shortlist.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.matching.Markets.Weights;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    /** The optimum is 10 with chance 1/2 and 4 with chance 1/4: 6 on average. */
    private static final Graph FORK =
            Graph.builder().pair("f", "a", 10, 0.5).pair("f", "b", 4, 0.5).build();

    @Test
    void scoresAndFrequenciesMatchACaseWorkedByHand() {
        Evaluation evaluation = Evaluation.builder().draws(20_000).evaluate(FORK, List.of(new int[] {1}));

        Evaluation.Score score = evaluation.scores().get(0);
        assertThat(evaluation.omniscient().weight().mean()).isCloseTo(6, within(0.1));
        assertThat(score.hires().mean()).isCloseTo(0.5, within(0.015));
        assertThat(score.share().mean()).isCloseTo(2.0 / 6, within(0.01));
        assertThat(evaluation.frequency(1)).isCloseTo(0.25, within(0.01));
        assertThat(evaluation.crucial(0.4)).containsExactly(0);
        assertThat(evaluation.nonCrucial(0.4)).containsExactly(1);
    }

    @Test
    void theIntervalHoldsTheTrueShareNineteenTimesInTwenty() {
        long hits = IntStream.range(0, 1_000)
                .mapToObj(seed -> Evaluation.builder().draws(100).seed(seed).evaluate(FORK, List.of(new int[] {1})))
                .map(evaluation -> evaluation.scores().get(0).share())
                .filter(share -> share.low() <= 2.0 / 6 && 2.0 / 6 <= share.high())
                .count();

        assertThat(hits).isBetween(925L, 975L);
    }

    @Test
    void equalPairsAreMatchedEquallyOften() {
        Graph star = Graph.builder()
                .pair("f1", "e", 1, 1)
                .pair("f2", "e", 1, 1)
                .pair("f3", "e", 1, 1)
                .build();

        Evaluation evaluation = Evaluation.builder().draws(5_000).evaluate(star);

        assertThat(IntStream.range(0, 3).mapToObj(evaluation::frequency))
                .allSatisfy(frequency -> assertThat(frequency).isCloseTo(1.0 / 3, within(0.03)));
    }

    @Test
    void theDrawsCanBeReplayedWhateverTheThreads() {
        Graph graph = Markets.skewed(800, 8, Weights.FRACTIONS, 1).build();

        Evaluation evaluation = Evaluation.builder().draws(8).threads(3).evaluate(graph);

        for (int draw = 0; draw < evaluation.draws(); draw++) {
            int number = draw;
            int[] best = new Matcher(graph).best(graph.pairsWhere(pair -> evaluation.passes(number, pair)));
            assertThat(evaluation.omniscient().weightByDraw()[draw]).isCloseTo(graph.totalWeight(best), within(1e-9));
        }
    }

    @Test
    void aPairThatTheGraphDoesNotHoldIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Evaluation.builder().evaluate(FORK, List.of(new int[] {-1})))
                .withMessageContaining("pair index is -1");
    }
}
