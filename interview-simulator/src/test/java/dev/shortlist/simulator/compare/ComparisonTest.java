package dev.shortlist.simulator.compare;

import static dev.shortlist.data.RecordedOutcome.FAILED;
import static dev.shortlist.data.RecordedOutcome.PASSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.data.MarketData;
import dev.shortlist.matching.Strategy;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    /** Two markets of one job with four equal candidates, where k interviews fill the job with chance 1 - 2^-k. */
    private static Comparison stars;

    @BeforeAll
    static void compareStars() {
        stars = Comparison.of(
                new Study(List.of(star("a"), star("b")), Map.of(), List.of(2, 1, 4), 2, 4000, 150), status -> {});
    }

    @Test
    void sharesAndHiresAgreeWithWhatIsKnownExactly() {
        Row row = stars.row(Strategy.SAMPLER, 2);

        assertThat(stars.rows()).hasSize(3 * (Strategy.values().length + 1));
        assertThat(0.75 / 0.9375).isBetween(row.share().low(), row.share().high());
        assertThat(row.share().margin()).isLessThan(0.015);
        assertThat(row.hires()).isCloseTo(1.5, within(0.03));
        assertThat(row.interviews()).isEqualTo(4);
        assertThat(row.freelancers()).isEqualTo(new Spread(0.5, 0.2));
    }

    @Test
    void refillsFaceTheSameDrawsAndStopAtTheFirstPass() {
        Row budgetForEveryone = stars.refills().get(1);

        assertThat(budgetForEveryone.budget()).isEqualTo(4);
        assertThat(budgetForEveryone.share().mean()).isEqualTo(1);
        assertThat(budgetForEveryone.interviews()).isCloseTo(2 * 2.5, within(0.4));
    }

    @Test
    void theAdviceRaisesTheCapWhileAnExtraHireIsWorthItsInterviews() {
        // An extra hire costs 4 interviews from cap 1 to 2, and 10.7 from 2 to 4.
        assertThat(stars.advice(3).cap()).isEqualTo(1);
        assertThat(stars.advice(6).cap()).isEqualTo(2);
        assertThat(stars.advice(20).cap()).isEqualTo(4);
    }

    @Test
    void recordedOutcomesArePlayedButNeverSeenByAPlanner() {
        MarketData market = MarketData.builder("m")
                .pair("best", "e", 9, 0.5)
                .pair("next", "e", 3, 0.5)
                .build()
                .withOutcomes(List.of(FAILED, PASSED));

        var comparison = Comparison.of(new Study(List.of(market), Map.of(), List.of(1), 2, 10, 2), status -> {});

        assertThat(comparison.row(Strategy.SAMPLER, 1).recorded()).isEqualTo(new Row.Recorded(0, 0));
        assertThat(comparison.refills().get(0).recorded()).isEqualTo(new Row.Recorded(1, 1));
        assertThat(stars.rows()).allMatch(row -> row.recorded() == null);
    }

    @Test
    void calibrationGroupsPairsByStatedProbability() {
        MarketData.Builder market = MarketData.builder("m");
        IntStream.range(0, 200).forEach(i -> market.pair("f" + i, "e", 1, i < 100 ? 0.2 : 0.6));
        var outcomes = IntStream.range(0, 200)
                .mapToObj(i -> i < 10 || i >= 150 ? PASSED : FAILED)
                .toList();

        Calibration calibration = Calibration.of(List.of(market.build().withOutcomes(outcomes)), 0.3)
                .orElseThrow();

        assertThat(calibration.bins()).extracting(Calibration.Bin::actual).containsExactly(0.1, 0.5);
        assertThat(calibration.overall().stated()).isCloseTo(0.4, within(1e-9));
        assertThat(calibration.bins().get(0).low()).isCloseTo(0.0552, within(1e-4));
        assertThat(calibration.bins().get(0).high()).isCloseTo(0.1744, within(1e-4));
        assertThat(calibration.auc()).isCloseTo((10 * 45 + 50 * 115) / (60.0 * 140), within(1e-9));
    }

    private static MarketData star(String name) {
        MarketData.Builder market = MarketData.builder(name);
        IntStream.range(0, 4).forEach(i -> market.pair("f" + i, "e", 1, 0.5));
        return market.build();
    }
}
