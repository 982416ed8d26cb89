package dev.shortlist.market;

import static dev.shortlist.market.Report.Kind.PLANNED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.ROUND;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class PlanningTest {
    @Test
    void anInterviewGoesOnBothListsBestFirst() {
        var market = aMarket().pair("f1", "e1", 4).pair("f1", "e2", 10).planned();

        assertThat(market.interviewsOf("f1")).containsExactly("e2", "e1");
        assertThat(market.interviewsOf("e1")).containsExactly("f1");
        assertThat(market.events.get(market.events.size() - 1))
                .isEqualTo(market.reports(PLANNED).get(0));
    }

    @Test
    void aPairOfNoWeightOrNoChanceIsNeverRecommendedAndAnIdleMarketEmitsNothing() {
        var market = aMarket().pair("f1", "e1", 0).send(new Command.Edge(0, "f2", "e2", 5, 0.0));

        assertThat(market.after(ROUND.multipliedBy(3)).events).isEmpty();
    }

    @Test
    void aChangeWaitsForThePlanInterval() {
        var market = aMarket().pair("f1", "e1", 1).planned().pair("f2", "e2", 1);

        assertThat(market.after(PLAN_INTERVAL.minusMillis(1)).interviewsOf("f2"))
                .isEmpty();
        assertThat(market.after(Duration.ofMillis(1)).interviewsOf("f2")).containsExactly("e2");
    }

    @Test
    void aNewPlanNeverTakesBackAnOpenInterview() {
        var market = aMarket().cap(1).pair("f1", "e1", 1).planned();

        market.pair("f1", "e2", 100).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void theCapCountsPerUnitOfCapacityButAnOwnCapIsAbsolute() {
        var market = aMarket().cap(2).person("e1", 2, null).person("e2", 3, 1);
        for (int i = 0; i < 6; i++) {
            market.pair("f" + i, "e1", 1).pair("f" + i, "e2", 1);
        }

        assertThat(market.planned().interviewsOf("e1")).hasSize(4);
        assertThat(market.interviewsOf("e2")).hasSize(1);
    }

    @Test
    void aSideCanHaveItsOwnCap() {
        var market = aMarket()
                .with(Setting.EMPLOYER_CAP, "1")
                .pair("f1", "e1", 2)
                .pair("f2", "e1", 1)
                .pair("f1", "e2", 1);

        assertThat(market.planned().interviewsOf("e1")).hasSize(1);
        assertThat(market.interviewsOf("e2")).containsExactly("f1");
    }

    @Test
    void aLoweredCapWithdrawsTheLeastPromisingInterviewsEvenWhilePaused() {
        var market = aMarket()
                .pair("f1", "e1", 9)
                .pair("f1", "e2", 5)
                .pair("f1", "e3", 1)
                .planned();

        market.cap(1).paused(true).planned();

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
        assertThat(market.interviewsOf("e3")).isEmpty();
    }

    @Test
    void aRestartWithALowerDefaultCapTrimsTheLists() {
        var market = aMarket().pair("f1", "e1", 9).pair("f1", "e2", 5).planned();

        market.restarted(Settings.DEFAULTS.with(Setting.CAP, "1")).planned();

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void aPlanThatReturnsLateSkipsWhoeverHasLeftAndTheMarketPlansAgain() {
        var market = aMarket().cap(1).pair("f1", "e1", 10).pair("f1", "e2", 4);
        Job late = market.nextJob();

        market.leaves("e1");
        late.run(1);

        assertThat(market.planned().interviewsOf("f1")).isEmpty();
        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f1")).containsExactly("e2");
    }

    @Test
    void aPlanCutShortByACrashIsMadeAgainAtOnce() {
        var market = aMarket().pair("f1", "e1", 1).pair("f2", "e2", 1);
        market.nextJob().run(1);
        market.step(1);

        market.restarted(Settings.DEFAULTS).planned();

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
        assertThat(market.interviewsOf("f2")).containsExactly("e2");
    }

    @Test
    void aPlanAppliedInSlicesPublishesEachListOnceWhereTheMarketFallsIntoTrades() {
        var market = aMarket();
        for (int freelancer = 0; freelancer < 20; freelancer++) {
            market.pair("f" + freelancer, "e" + freelancer % 5, 1);
        }
        market.nextJob().run(1);

        while (market.reports(PLANNED).isEmpty()) {
            market.step(4);
        }

        assertThat(market.published(Event.ListChanged.class)).hasSize(25);
    }

    @Test
    void aPlanThatNeverReturnsHoldsUpNeitherNewSettingsNorTheDeadline() {
        var market = aMarket()
                .pair("f1", "e1", 1)
                .pair("f9", "e9", 1)
                .planned()
                .outcome("f1", "e1", Result.PASSED)
                .pair("f2", "e2", 1);
        market.now += PLAN_INTERVAL.toMillis();
        Job first = market.nextJob();

        Job second = market.with(Setting.EFFORT, "0.1").nextJob();
        assertThat(first.isAbandoned()).isTrue();

        assertThat(market.after(ROUND).matches()).containsExactly("f1+e1");
        assertThat(second.isAbandoned()).isFalse();
        assertThat(market.paused(true).output.occurrences)
                .filteredOn(Occurrence.PLAN_ABANDONED::equals)
                .hasSize(2);
    }

    @Test
    void aSolveThatFailsIsShownAndTriedAgain() {
        var market = aMarket().pair("f1", "e1", 1);
        Job job = market.nextJob();
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> job.run(1)).isInstanceOf(CancellationException.class);
        Thread.interrupted();

        assertThat(market.planned().market.inspect().status().failing()).isTrue();
        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f1")).containsExactly("e1");
        assertThat(market.market.inspect().status().failing()).isFalse();
    }

    @Test
    void aPlanWaitsForTheBacklogButNotForLaterTraffic() {
        var market = aMarket().pair("f1", "e1", 1);
        long firstChange = market.now;
        market.now += 5_000;
        market.pair("f2", "e2", 1);

        assertThat(market.market.step(market.now, firstChange - 1, 100)).isEmpty();
        assertThat(market.market.step(market.now, firstChange, 100)).isPresent();
    }

    @Test
    void aPausedMarketHoldsPlansAndDeadlinesAndThenWaitsForWhatWasSentBeforeTheResume() {
        var market = aMarket().pair("f1", "e1", 1).planned().paused(true).pair("f2", "e2", 1);
        market.events.clear();

        assertThat(market.after(ROUND.multipliedBy(2)).events).isEmpty();
        assertThat(market.paused(false).market.dueAt()).isEqualTo(market.now);
        assertThat(market.planned().interviewsOf("f2")).containsExactly("e2");
    }

    @Test
    void aNewDefaultProbabilityReachesTheListsOfThePairsThatStateNone() {
        var market = aMarket()
                .pair("f1", "e1", 1)
                .send(new Command.Edge(0, "f2", "e2", 1, 0.9))
                .planned();
        market.events.clear();

        market.with(Setting.PROBABILITY, "0.1").planned();

        assertThat(market.published(Event.ListChanged.class))
                .map(Event.ListChanged::id)
                .containsExactly("f1", "e1");
        assertThat(market.listOf("e1").get(0))
                .returns(0.1, Event.Interview::probability)
                .satisfies(line -> assertThat(line.matchProbability()).isCloseTo(0.1, within(1e-9)));
    }

    @Test
    void soDoesOneThatTheServiceIsRestartedWithEvenIfItCrashesHalfway() {
        var market = aMarket().pair("f1", "e1", 1).pair("f2", "e2", 1).planned();
        Settings surer = Settings.DEFAULTS.with(Setting.PROBABILITY, "0.8");
        market.events.clear();

        market.restarted(surer).step(1);
        market.restarted(surer).planned();

        assertThat(market.published(Event.ListChanged.class))
                .hasSize(4)
                .allMatch(list -> list.interviews().get(0).probability() == 0.8);
    }

    @Test
    void anInterviewThatLosesItsWeightOrItsChanceIsWithdrawnAndItsSlotRefilled() {
        var market = aMarket()
                .cap(1)
                .pair("f1", "e1", 9)
                .pair("f1", "e2", 5)
                .pair("f1", "e3", 1)
                .planned();

        assertThat(market.pair("f1", "e1", 0).interviewsOf("e1")).isEmpty();
        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f1")).containsExactly("e2");

        market.send(new Command.Edge(market.now, "f1", "e2", 5, 0.0));
        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f1")).containsExactly("e3");

        assertThat(market.with(Setting.PROBABILITY, "0").planned().interviewsOf("f1"))
                .isEmpty();
    }

    @Test
    void anEdgeThatStatesTheNewDefaultBeforeTheListsHaveItStillReachesThem() {
        var market = aMarket().pair("f1", "e1", 1).planned().with(Setting.PROBABILITY, "0.1");

        market.send(new Command.Edge(market.now, "f1", "e1", 1, 0.1)).planned();

        assertThat(market.listOf("f1").get(0).probability()).isEqualTo(0.1);
    }
}
