package dev.shortlist.simulator.people;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.PairEvent;
import dev.shortlist.data.Person;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.Stay;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.generate.Casting;
import dev.shortlist.simulator.generate.Generators;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveSimulationTest {
    private static final MarketData PAIRS = Generators.labor(80, 60, 15, 1);
    private static final long DAY = ofDays(1).toMillis();

    @ParameterizedTest
    @CsvSource({"live,4,false", "live,9,true", "live,14,false", "rounds,9,true"})
    void nothingThatHappensAfterSomeDayChangesTheEventsBeforeIt(String mode, int days, boolean closingDates) {
        MarketData market = cast(closingDates, 1);
        long day =
                IntStream.range(0, market.size()).mapToLong(market::time).min().orElseThrow() + days * DAY;
        List<PairEvent> events = run(market, mode).events();

        List<PairEvent> withAnotherFuture =
                run(new AnotherFuture(market, events, day).market(), mode).events();

        assertThat(before(day, withAnotherFuture)).hasSizeGreaterThan(30).isEqualTo(before(day, events));
        assertThat(withAnotherFuture).isNotEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource({"false,1", "true,2"})
    void aRunGoesOnUntilEveryInterviewHasEndedAndNoPassCouldBeHired(boolean closingDates, long seed) {
        MarketData market = cast(closingDates, seed);

        MarketResult result = run(market, "live");

        Summary summary = result.summary();
        assertThat(summary.pairs()).isEqualTo(market.size());
        assertThat(summary.held() + summary.declined() + summary.expired() + summary.withdrawn())
                .isEqualTo(summary.interviews());
        assertThat(summary.matchedWeight()).isPositive().isLessThanOrEqualTo(summary.reachableWeight());
        assertThat(summary.reachableWeight()).isLessThan(summary.omniscientWeight());
        assertThat(result.waits()).hasSize(result.hires().size()).allMatch(wait -> wait <= 3 * DAY);
    }

    @Test
    void aJobWithAClosingDateHiresBeforeItAndOneThatLeavesWithoutWarningLosesItsPass() {
        MarketData market = MarketData.builder("m")
                .pair("good", "job", 10, 0.5)
                .pair("better", "job", 1000, 0.5)
                .build()
                .withOutcomes(List.of(RecordedOutcome.PASSED, RecordedOutcome.SILENT))
                .withTimes(pair -> ofHours(pair).toMillis())
                .withAnswerTimes(pair -> ofHours(2).toMillis());
        MarketData announced = market.withStays(Map.of(Person.employer("job"), new Stay(0L, null, DAY)));
        MarketData sudden = market.withStays(Map.of(Person.employer("job"), new Stay(0L, DAY, null)));

        assertThat(run(announced, "live").hires()).hasSize(1);
        assertThat(run(sudden, "live").hires()).isEmpty();
    }

    private static MarketData cast(boolean closingDates, long seed) {
        return new Casting()
                .arrivalWindow(ofDays(20))
                .mostPlaces(2)
                .closingDates(closingDates)
                .applicationDelay(ofHours(6))
                .cast(PAIRS, seed);
    }

    private static MarketResult run(MarketData market, String mode) {
        var settings = Map.of(Setting.MODE, mode, Setting.PLAN_INTERVAL, mode.equals("live") ? "10m" : "1d");
        return Simulation.run(
                        new Scenario(List.of(market), settings, Scenario.UNTIL_IDLE, Behaviour.IDEAL), status -> {})
                .get(0);
    }

    private static List<PairEvent> before(long time, List<PairEvent> events) {
        return events.stream().filter(event -> event.time() < time).toList();
    }
}
