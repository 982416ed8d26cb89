package dev.shortlist.simulator.people;

import static dev.shortlist.data.RecordedOutcome.DECLINED;
import static dev.shortlist.data.RecordedOutcome.FAILED;
import static dev.shortlist.data.RecordedOutcome.PASSED;
import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.Terms;
import dev.shortlist.market.Event;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.simulator.generate.Generators;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final MarketData LABOR = Generators.labor(40, 40, 8, 1);
    private static final Map<Setting, String> CAP_1 = Map.of(Setting.CAP, "1");

    @Test
    void theFirstPlanIsTheOneThatThePlannerMakesOfTheFile() {
        var planned = Settings.DEFAULTS.planner().build().plan(LABOR.graph(0.3));

        assertThat(run(LABOR, Map.of(), 1, Behaviour.IDEAL).firstPlan()).isEqualTo(planned.interviews());
    }

    @Test
    void peopleGiveTheRecordedOutcomeAndLaterRoundsAreNotPlayed() {
        MarketData market = oneEmployer(FAILED, PASSED, PASSED);

        assertThat(run(market, CAP_1, 1, Behaviour.IDEAL).summary())
                .isEqualTo(new Summary(1, 3, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 20, 1, 20, 1));
        assertThat(run(market, CAP_1, Scenario.UNTIL_IDLE, Behaviour.IDEAL).summary())
                .isEqualTo(new Summary(1, 3, 2, 2, 1, 1, 0, 0, 0, 1, 20, 0, 0, 0, 1, 20, 1, 20, 1));
    }

    @Test
    void aRecordedDeclineFreesItsSlotAndIsNoPassForTheOptimum() {
        Summary summary = run(oneEmployer(DECLINED, PASSED, PASSED), CAP_1, 1, Behaviour.IDEAL)
                .summary();

        assertThat(summary.declined()).isEqualTo(1);
        assertThat(summary.share()).isEqualTo(1);
    }

    @Test
    void silenceExpiresInterviewsAndLowersTheShareButNotTheOptimum() {
        var silent = new Behaviour(1, ZERO, 0, 1, ZERO, ZERO, 1, 0);

        Summary summary =
                run(oneEmployer(PASSED, PASSED, PASSED), Map.of(), 1, silent).summary();

        assertThat(summary.expired()).isEqualTo(3);
        assertThat(summary.matches()).isZero();
        assertThat(summary.omniscientWeight()).isEqualTo(30);
    }

    @Test
    void theOptimumFillsCapacities() {
        MarketData market =
                oneEmployer(PASSED, PASSED, PASSED).withParticipants(Map.of(Person.employer("e"), new Terms(2, 1)));

        Summary summary = run(market, Map.of(), 1, Behaviour.IDEAL).summary();

        assertThat(summary.omniscientWeight()).isEqualTo(50);
        assertThat(summary.matchedWeight()).isEqualTo(30);
    }

    @Test
    void aTimeColumnBringsPairsInOrderAndOnlyPairsThatCameCount() {
        MarketData bestComesLast = oneEmployer(PASSED, PASSED, PASSED)
                .withTimes(pair -> ofDays(20_000L - pair).toMillis());

        MarketResult whole = run(bestComesLast, Map.of(), Scenario.UNTIL_IDLE, Behaviour.IDEAL);
        Summary firstRound = run(bestComesLast, Map.of(), 1, Behaviour.IDEAL).summary();

        assertThat(whole.hires()).extracting(Event.MatchChanged::freelancer).containsExactly("f2");
        assertThat(whole.summary().omniscientWeight()).isEqualTo(30);
        assertThat(firstRound.pairs()).isEqualTo(1);
        assertThat(firstRound.omniscientWeight()).isEqualTo(10);
    }

    @Test
    void peopleWhoAreNeverThereTogetherAreNoPair() {
        var fleeting = new Behaviour(1, ZERO, 0, 0, ofDays(30), ofDays(2), 1, 0);

        assertThat(run(LABOR, Map.of(), Scenario.UNTIL_IDLE, fleeting).summary().pairs())
                .isBetween(1L, LABOR.size() / 4L);
    }

    @Test
    void aMarketWithNothingToOfferEndsAtOnce() {
        MarketData worthless = MarketData.builder("m").pair("f", "e", 0, 0.5).build();

        assertThat(run(worthless, Map.of(), 1, Behaviour.IDEAL).summary().interviews())
                .isZero();
    }

    @Property(seed = "1", tries = 15)
    void whateverPeopleDoARunRepeatsKeepsItsCapAndNeverBeatsTheOptimum(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int cap, @ForAll boolean comeAndGo) {
        var behaviour = new Behaviour(
                seed, ofDays(2), 0.2, 0.1, ofDays(comeAndGo ? 10 : 0), ofDays(comeAndGo ? 20 : 0), 1.5, 0.3);
        var settings = Map.of(Setting.CAP, "" + cap, Setting.PLAN_INTERVAL, "1d", Setting.STRATEGY, "greedy");

        MarketResult result = run(LABOR, settings, Scenario.UNTIL_IDLE, behaviour);

        Summary summary = result.summary();
        assertThat(result).isEqualTo(run(LABOR, settings, Scenario.UNTIL_IDLE, behaviour));
        assertThat(summary.maxOpenInterviews()).isEqualTo(cap);
        assertThat(summary.matchedWeight()).isPositive().isLessThan(summary.omniscientWeight());
        assertThat(summary.passed() + summary.failed() + summary.declined() + summary.expired())
                .isLessThanOrEqualTo(summary.interviews());
    }

    /** Freelancers f0, f1 and f2, worth 30, 20 and 10. */
    private static MarketData oneEmployer(RecordedOutcome... outcomes) {
        return MarketData.builder("m")
                .pair("f0", "e", 30, 0.5)
                .pair("f1", "e", 20, 0.5)
                .pair("f2", "e", 10, 0.5)
                .build()
                .withOutcomes(List.of(outcomes));
    }

    private static MarketResult run(MarketData market, Map<Setting, String> settings, int rounds, Behaviour behaviour) {
        return Simulation.run(new Scenario(List.of(market), settings, rounds, behaviour), status -> {})
                .get(0);
    }
}
