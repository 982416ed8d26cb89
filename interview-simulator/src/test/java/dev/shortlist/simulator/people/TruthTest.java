package dev.shortlist.simulator.people;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shortlist.data.MarketData;
import dev.shortlist.market.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TruthTest {
    private static final int PAIRS = 20_000;

    /** Pairs 2i and 2i + 1 share their freelancer, and nothing else. */
    private static final MarketData MARKET = market();

    @Test
    void pairsPassAtTheStatedRateTimesTheFactor() {
        assertThat(rate(truth(1, 0)::passes)).isCloseTo(0.3, within(0.01));
        assertThat(rate(truth(0.5, 0)::passes)).isCloseTo(0.15, within(0.01));
    }

    @Test
    void correlationTiesAPersonsOutcomesTogetherAndKeepsTheRate() {
        Truth independent = truth(1, 0);
        Truth correlated = truth(1, 1);

        assertThat(rate(correlated::passes)).isCloseTo(0.3, within(0.015));
        assertThat(rate(pair -> independent.passes(pair) && independent.passes(pair ^ 1)))
                .isCloseTo(0.09, within(0.01));
        // The orthant probability of two normals with correlation 1/2.
        assertThat(rate(pair -> correlated.passes(pair) && correlated.passes(pair ^ 1)))
                .isCloseTo(0.157, within(0.012));
    }

    @Test
    void declinesSilenceAndDelaysComeAsOftenAsAskedFor() {
        var truth = new Truth(MARKET, new Behaviour(1, Duration.ofHours(1), 0.2, 0.1, ZERO, ZERO, 1, 0), 0.3);

        assertThat(rate(pair -> answer(truth, pair).isEmpty())).isCloseTo(0.1, within(0.01));
        assertThat(rate(pair -> answer(truth, pair).equals(Optional.of(Result.DECLINED))))
                .isCloseTo(0.2, within(0.01));
        assertThat(IntStream.range(0, PAIRS)
                        .mapToLong(pair -> truth.millisToAnswer(MARKET.freelancer(pair), MARKET.employer(pair)))
                        .average()
                        .orElseThrow())
                .isCloseTo(3_600_000, withinPercentage(2));
    }

    private static Optional<Result> answer(Truth truth, int pair) {
        return truth.answer(MARKET.freelancer(pair), MARKET.employer(pair), 0.3);
    }

    private static Truth truth(double factor, double correlation) {
        return new Truth(MARKET, new Behaviour(1, ZERO, 0, 0, ZERO, ZERO, factor, correlation), 0.3);
    }

    private static double rate(IntPredicate happens) {
        return IntStream.range(0, PAIRS).filter(happens).count() / (double) PAIRS;
    }

    private static MarketData market() {
        MarketData.Builder market = MarketData.builder("m");
        IntStream.range(0, PAIRS).forEach(pair -> market.pair("f" + pair / 2, "e" + pair, 1, Double.NaN));
        return market.build();
    }
}
