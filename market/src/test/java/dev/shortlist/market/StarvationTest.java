package dev.shortlist.market;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Setting;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing that keeps arriving, and no solve however slow, keeps a market from getting on. */
class StarvationTest {
    private static TestMarket withAPassAndNothingElseWorthHaving() {
        var market = aMarket().cap(1).with(Setting.ROUND_BUDGET, "5").with(Setting.MIN_GAIN, "0.5");
        return market.pair("f1", "e1", 10).pair("f1", "e2", 1);
    }

    @Test
    void aChangeDuringEveryPlanDoesNotPostponeTheClose() {
        var market = withAPassAndNothingElseWorthHaving().planned().outcome("f1", "e1", PASSED);

        market.duringEachPlan(() -> market.pair("f1", "e2", 1 + market.now * 1e-12))
                .after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f1+e1");
    }

    @Test
    void norTheMatchOfAPassThatWasNeverRecommended() {
        var market = withAPassAndNothingElseWorthHaving().outcome("f1", "e1", PASSED);

        market.duringEachPlan(() -> market.pair("f1", "e2", 1 + market.now * 1e-12))
                .after(PLAN_INTERVAL);

        assertThat(market.matches()).containsExactly("f1+e1");
    }

    @Test
    void norDoPairsThatComeAndGoFasterThanAPlan() {
        var market = aMarket().pair("f1", "e1", 1).outcome("f1", "e1", PASSED).pair("f2", "e0", 1);
        int[] passing = {0};

        market.duringEachPlan(() -> market.leaves("e" + passing[0]).pair("f2", "e" + (passing[0] += 2), 1));

        assertThat(market.planned().matches()).containsExactly("f1+e1");
    }

    @Test
    void whatArrivedDuringTheLastPlanOfARoundIsRecommendedInTheNext() {
        var market = withAPassAndNothingElseWorthHaving().outcome("f1", "e1", PASSED);
        Job empty = market.nextJob();

        market.pair("f3", "e3", 100);
        empty.run(1);

        assertThat(market.after(PLAN_INTERVAL).interviewsOf("f3")).containsExactly("e3");
    }

    @Test
    void aPlanThatTakesLongerThanARoundSurvivesTheClose() {
        var market = aMarket().with(Setting.ROUND_DURATION, "1m").with(Setting.PLAN_INTERVAL, "1s");
        market.pair("f9", "e9", 1).planned().pair("f1", "e1", 1);

        market.plansTake(Duration.ofSeconds(70)).after(Duration.ofSeconds(75));

        assertThat(market.reports(CLOSED)).hasSize(1);
        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void aSettingThatMakesNoPlanQuickerRestartsNone() {
        var market = aMarket().cap(2).pair("f1", "e1", 9).pair("f1", "e2", 1);
        Job plan = market.nextJob();

        market.cap(1);
        plan.run(1);

        assertThat(plan.isAbandoned()).isFalse();
        assertThat(market.planned().interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void settingsThatKeepRestartingAPlanLetOneFinishInTheEnd() {
        var market = aMarket().pair("f1", "e1", 1).plansTake(Duration.ofSeconds(70));

        for (int minute = 1; minute <= 6; minute++) {
            market.with(Setting.EFFORT, "0." + minute).after(Duration.ofMinutes(1));
        }

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void settingsThatChangeFasterThanTheBacklogClearsPostponeNothing() {
        var market = aMarket().pair("f1", "e1", 1);

        for (int second = 1; second <= 10; second++) {
            market.now += 1_000;
            market.with(Setting.SEED, "1" + second);
            market.market.step(market.now, market.now - 2_500, 100).ifPresent(job -> job.run(1));
        }

        assertThat(market.interviewsOf("f1")).containsExactly("e1");
    }

    @Test
    void passesThatNobodyRecommendedCloseOneRoundEachInterval() {
        var market = aMarket();

        for (int i = 0; i < 100; i++) {
            market.pair("f" + i, "e" + i, 1).outcome("f" + i, "e" + i, PASSED).after(Duration.ofMillis(500));
        }

        assertThat(market.reports(CLOSED)).hasSize(1);
        assertThat(market.after(PLAN_INTERVAL).reports(CLOSED)).hasSize(2);
        assertThat(market.matches()).hasSize(100);
    }

    @Test
    void askingWhenAMarketIsDueChangesNothing() {
        var asked = aMarket().pair("f1", "e1", 1).planned().outcome("f1", "e1", PASSED);
        var unasked = aMarket().pair("f1", "e1", 1).planned().outcome("f1", "e1", PASSED);

        long first = asked.market.dueAt();
        for (TestMarket market : List.of(asked, unasked)) {
            market.now += 1_000;
            market.pair("f2", "e2", 0);
        }

        assertThat(unasked.market.dueAt()).isEqualTo(asked.market.dueAt()).isEqualTo(first);
    }

    @Test
    void aShorterRoundWaitsForWhatWasSentBeforeItHoweverSoonAfterAnotherChangeItComes() {
        var market =
                aMarket().with(Setting.PLAN_INTERVAL, "1h").pair("f1", "e1", 1).after(Duration.ofMinutes(1));

        market.with(Setting.SEED, "2").after(Duration.ofMinutes(29)).with(Setting.ROUND_DURATION, "1m");
        market.market.step(market.now, market.now - 1, 100);

        assertThat(market.market.dueAt()).isEqualTo(market.now);
    }
}
