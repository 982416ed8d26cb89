package dev.shortlist.simulator.people;

import static dev.shortlist.data.PairEvent.Kind.COMPLETED;
import static dev.shortlist.data.PairEvent.Kind.HIRED;
import static dev.shortlist.data.PairEvent.Kind.MATCHED;
import static dev.shortlist.data.PairEvent.Kind.OFFERED;
import static dev.shortlist.data.PairEvent.Kind.PASSED;
import static dev.shortlist.data.PairEvent.Kind.RELEASED;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.PairEvent;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.market.Event;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.generate.Generators;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"rounds", "live"})
class ContractsTest {
    private static final MarketData ONE_JOB =
            bothPass(MarketData.builder("m").pair("ada", "job", 10, 0.5).pair("bob", "job", 4, 0.5));
    private static final MarketData TWO_JOBS =
            bothPass(MarketData.builder("m").pair("ada", "big", 10, 0.5).pair("ada", "small", 4, 0.5));

    @Parameter
    private String mode = "";

    @Test
    void aRefusedOfferIsNoHireAndTheRunnerUpIsAskedNext() {
        MarketResult result = run(ONE_JOB, people(ZERO, new Contracts(0, 1, ZERO)), Map.of());

        assertThat(kindsOf("ada", result)).containsExactly(OFFERED, PASSED, MATCHED, RELEASED);
        assertThat(kindsOf("bob", result)).endsWith(MATCHED, RELEASED);
        assertThat(result.summary())
                .returns(0L, Summary::matches)
                .returns(0.0, Summary::matchedWeight)
                .returns(2L, Summary::refused)
                .returns(10.0, Summary::omniscientWeight)
                .returns(0.0, Summary::reachableWeight);
        assertThat(result.waits()).isEmpty();
        assertThat(result.timesToFill()).isEmpty();
    }

    @Test
    void anOfferThatWillBeRefusedIsNoHireEvenIfTheRunEndsFirst() {
        Behaviour refusing = people(ofDays(1), new Contracts(0, 0.5, ZERO));
        MarketData market = Generators.labor(40, 40, 8, 1);
        var truth = new Truth(market, refusing, 0.3);

        MarketResult result = Simulation.run(
                        new Scenario(
                                List.of(market), Map.of(Setting.MODE, mode, Setting.ROUND_DURATION, "2d"), 1, refusing),
                        status -> {})
                .get(0);

        assertThat(result.summary().refused()).isGreaterThan(count(RELEASED, result));
        assertThat(result.hires()).isNotEmpty().noneMatch(hire -> truth.refuses(hire.freelancer(), hire.employer()));
    }

    @Test
    void peopleAgreeOnTheSpotOnlyWhileBothHaveRoom() {
        MarketResult result = run(ONE_JOB, people(ZERO, new Contracts(1, 0, ZERO)), Map.of());

        assertThat(result.hires()).hasSize(1);
        assertThat(kindsOf(result.hires().get(0).freelancer(), result))
                .containsExactly(OFFERED, PASSED, HIRED, MATCHED);
        assertThat(result.summary().directHires()).isOne();
    }

    @Test
    void whenAContractEndsTheFreelancerTakesTheNextJobAndTheJobStaysFilled() {
        Behaviour brief = people(ZERO, new Contracts(0, 0, ofDays(1)));

        assertThat(run(TWO_JOBS, brief, Map.of()).summary())
                .returns(14.0, Summary::matchedWeight)
                .returns(2L, Summary::completed)
                .returns(14.0, Summary::omniscientWeight);
        assertThat(run(ONE_JOB, brief, Map.of()).summary())
                .returns(10.0, Summary::matchedWeight)
                .returns(10.0, Summary::omniscientWeight);
    }

    @Test
    void aPassThatLapsesDuringAContractIsNotHiredAfterIt() {
        Behaviour lengthy = people(ZERO, new Contracts(0, 0, ofDays(1000)));

        assertThat(run(TWO_JOBS, lengthy, Map.of(Setting.PASS_TTL, "1h")).hires())
                .map(Event.MatchChanged::employer)
                .containsExactly("big");
    }

    @Test
    void withAllThreeNobodyHoldsTwoMatchesAndTheSummaryCountsTheEvents() {
        MarketData market = Generators.labor(30, 60, 10, 1);
        Behaviour behaviour = people(ofDays(1), new Contracts(0.2, 0.2, ofDays(5)));

        MarketResult result = run(market, behaviour, Map.of());

        Set<String> taken = new HashSet<>();
        for (PairEvent event : result.events()) {
            List<String> both = List.of("freelancer " + event.freelancer(), "job " + event.employer());
            if (event.kind() == MATCHED) {
                assertThat(taken).doesNotContainAnyElementsOf(both);
                taken.addAll(both);
            } else if (event.kind() == RELEASED) {
                both.forEach(taken::remove);
            } else if (event.kind() == COMPLETED) {
                taken.remove(both.get(0));
            }
        }
        Summary summary = result.summary();
        assertThat(summary.directHires()).isPositive().isEqualTo(count(HIRED, result));
        assertThat(summary.refused()).isPositive().isEqualTo(count(RELEASED, result));
        assertThat(summary.matches())
                .isEqualTo(count(MATCHED, result) - summary.refused())
                .isEqualTo(summary.completed());
        assertThat(result.hires().stream()
                        .map(Event.MatchChanged::freelancer)
                        .distinct()
                        .count())
                .isLessThan(summary.matches());
        assertThat(summary.reachableShare()).isBetween(summary.share(), 1.0);
        assertThat(run(market, behaviour, Map.of()).events()).isEqualTo(result.events());
    }

    @Test
    void nobodyCanBothAgreeOnTheSpotAndRefuse() {
        assertThatThrownBy(() -> new Contracts(0.75, 0.5, ZERO))
                .hasMessage("direct-hire-rate plus refusal-rate is 1.25, but must be between 0 and 1.");
    }

    private static MarketData bothPass(MarketData.Builder pairs) {
        return pairs.build().withOutcomes(List.of(RecordedOutcome.PASSED, RecordedOutcome.PASSED));
    }

    private static Behaviour people(Duration interviewTime, Contracts contracts) {
        return new Behaviour(1, interviewTime, 0, 0, ZERO, ZERO, 1, 0, contracts);
    }

    private MarketResult run(MarketData market, Behaviour behaviour, Map<Setting, String> more) {
        Map<Setting, String> settings =
                new EnumMap<>(Map.of(Setting.MODE, mode, Setting.MIN_GAIN, "0", Setting.STRATEGY, "greedy"));
        settings.putAll(more);
        return Simulation.run(new Scenario(List.of(market), settings, Scenario.UNTIL_IDLE, behaviour), status -> {})
                .get(0);
    }

    private static List<PairEvent.Kind> kindsOf(String freelancer, MarketResult result) {
        return result.events().stream()
                .filter(event -> event.freelancer().equals(freelancer))
                .map(PairEvent::kind)
                .toList();
    }

    private static long count(PairEvent.Kind kind, MarketResult result) {
        return result.events().stream().filter(event -> event.kind() == kind).count();
    }
}
