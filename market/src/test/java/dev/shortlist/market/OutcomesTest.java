package dev.shortlist.market;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Result.DECLINED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.TTL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.view.Reason;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class OutcomesTest {
    /** f1 has one slot and two options. f9's interview keeps the round open. */
    private static TestMarket twoOptions() {
        return aMarket().cap(1).pair("f1", "e1", 10).pair("f1", "e2", 4).pair("f9", "e9", 1);
    }

    @Test
    void aDeclinedInterviewGivesItsSlotToTheNextBestPair() {
        var market = twoOptions().planned();

        market.outcome("f1", "e1", DECLINED).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).containsExactly("e2");
    }

    @Test
    void aFailedInterviewUsesUpABudgetThatEqualsTheCap() {
        var market = twoOptions().planned();

        market.outcome("f1", "e1", FAILED).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).isEmpty();
    }

    @Test
    void aLargerBudgetRefillsSlotsAsOutcomesArrive() {
        var market = twoOptions().with(Setting.ROUND_BUDGET, "2").planned();

        market.outcome("f1", "e1", FAILED).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).containsExactly("e2");
    }

    @Test
    void anExpiredInterviewGivesItsSlotBackAndItsLateOutcomeStillCounts() {
        var market = twoOptions().planned().after(TTL);
        assertThat(market.interviewsOf("f1")).containsExactly("e2");

        market.outcome("f1", "e1", PASSED).outcome("f1", "e2", FAILED).planned();

        assertThat(market.matches()).containsExactly("f1+e1");
    }

    @Test
    void anOutageDoesNotExpireAnInterviewWhoseOutcomeIsWaiting() {
        var market = aMarket().pair("f1", "e1", 1).planned();
        long caughtUpTo = market.now;
        market.now += 2 * TTL.toMillis();

        market.market.step(market.now, caughtUpTo, 100);
        market.outcome("f1", "e1", PASSED).planned();

        assertThat(market.reports(CLOSED).get(0).tally()).isEqualTo(new Tally(1, 1, 0, 0, 0, 1, 1));
    }

    @Test
    void anOutcomeThatArrivesBeforeItsEdgeCountsOnceTheEdgeIsThere() {
        var market = aMarket().outcome("f1", "e1", PASSED).after(PLAN_INTERVAL);
        assertThat(market.events).isEmpty();

        market.pair("f1", "e1", 7).after(PLAN_INTERVAL);

        assertThat(market.published(Event.MatchChanged.class)).singleElement().returns(7.0, Event.MatchChanged::weight);
    }

    @Test
    void aRenegotiatedWeightDecidesTheMatchAndSurvivesAReloadOfTheEdge() {
        var market = aMarket().pair("f1", "e1", 10).pair("f1", "e2", 4).planned();

        market.send(new Command.Outcome(market.now, "f1", "e2", PASSED, 12.0)).pair("f1", "e2", 4);
        market.outcome("f1", "e1", PASSED).planned();

        assertThat(market.matches()).containsExactly("f1+e2");
    }

    @Test
    void aNightlyReloadChangesNothing() {
        var market = twoOptions().planned().outcome("f1", "e1", FAILED).after(Duration.ofDays(1));
        market.events.clear();

        market.pair("f1", "e1", 10)
                .pair("f1", "e2", 4)
                .pair("f9", "e9", 1)
                .outcome("f1", "e1", FAILED)
                .cap(1);

        assertThat(market.market.dueAt()).isGreaterThan(market.now + PLAN_INTERVAL.toMillis());
        assertThat(market.events).isEmpty();
        assertThat(market.reason("f1", "e1")).isEqualTo(Reason.FAILED);
    }

    @Test
    void theLaterTimestampWinsAndOnATieTheLaterArrival() {
        var market = aMarket().paused(true).pair("f1", "e1", 1).pair("f1", "e2", 1);

        market.send(new Command.Outcome(20, "f1", "e1", FAILED, null))
                .send(new Command.Outcome(10, "f1", "e1", PASSED, null));
        market.send(new Command.Outcome(20, "f1", "e2", FAILED, null))
                .send(new Command.Outcome(20, "f1", "e2", PASSED, null));

        assertThat(market.reason("f1", "e1")).isEqualTo(Reason.FAILED);
        assertThat(market.reason("f1", "e2")).isEqualTo(Reason.PASSED);
    }

    @Test
    void aReleaseOfAPairThatWasNeverMatchedYieldsToALaterOutcome() {
        var market = aMarket().pair("f1", "e1", 1);

        market.send(new Command.Outcome(20, "f1", "e1", RELEASED, null))
                .send(new Command.Outcome(30, "f1", "e1", PASSED, null));

        assertThat(market.planned().matches()).containsExactly("f1+e1");
    }

    @Test
    void aStaleEdgeDoesNotUndoARemoval() {
        var market =
                aMarket().send(new Command.RemoveEdge(20, "f1", "e1")).send(new Command.Edge(10, "f1", "e1", 1, null));

        assertThat(market.planned().interviewsOf("f1")).isEmpty();
    }

    @Test
    void anOutcomeThatIsTakenBackLetsThePairBeOfferedAgain() {
        var market = aMarket().pair("f1", "e1", 1).outcome("f1", "e1", FAILED).planned();

        market.outcome("f1", "e1", null).after(PLAN_INTERVAL);

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }
}
