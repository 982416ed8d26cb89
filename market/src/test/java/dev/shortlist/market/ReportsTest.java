package dev.shortlist.market;

import static dev.shortlist.market.Report.Kind.CLOSED;
import static dev.shortlist.market.Report.Kind.PLANNED;
import static dev.shortlist.market.Result.DECLINED;
import static dev.shortlist.market.Result.FAILED;
import static dev.shortlist.market.Result.PASSED;
import static dev.shortlist.market.Result.RELEASED;
import static dev.shortlist.market.TestMarket.PLAN_INTERVAL;
import static dev.shortlist.market.TestMarket.ROUND;
import static dev.shortlist.market.TestMarket.TTL;
import static dev.shortlist.market.TestMarket.aMarket;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportsTest {
    /** f9's interview keeps the round open. */
    private static TestMarket anOpenRound() {
        return aMarket()
                .with(Setting.INTERVIEW_TTL, "30d")
                .pair("f1", "e1", 1)
                .pair("f9", "e9", 1)
                .planned();
    }

    @Test
    void aCorrectedOutcomeCountsOnce() {
        var market = anOpenRound().outcome("f1", "e1", FAILED).outcome("f1", "e1", PASSED);

        assertThat(market.after(ROUND).reports(CLOSED).get(0).tally()).isEqualTo(new Tally(2, 1, 0, 0, 0, 1, 1));
    }

    @Test
    void aCorrectionInALaterRoundMendsTheTotalAndIsNotReportedAgain() {
        var market = anOpenRound().outcome("f1", "e1", FAILED).after(ROUND).restarted(Settings.DEFAULTS);

        market.outcome("f1", "e1", DECLINED);

        assertThat(market.status().thisRound()).isEqualTo(Tally.NONE);
        assertThat(market.status().allRounds()).isEqualTo(new Tally(2, 0, 0, 1, 0, 0, 0));
    }

    @Test
    void anOutcomeThatIsTakenBackOrRepeatedAfterAReleaseIsNotCountedTwice() {
        var market = anOpenRound().outcome("f1", "e1", FAILED).outcome("f1", "e1", null);
        assertThat(market.status().thisRound().failed()).isZero();

        market.outcome("f1", "e1", PASSED).outcome("f1", "e1", RELEASED).outcome("f1", "e1", PASSED);
        assertThat(market.status().thisRound().passed()).isOne();
    }

    @Test
    void aLateOutcomeTakesThePlaceOfTheExpiry() {
        var market = aMarket().pair("f1", "e1", 1).planned().after(TTL);

        market.outcome("f1", "e1", FAILED);

        assertThat(market.status().allRounds()).isEqualTo(new Tally(1, 0, 1, 0, 0, 0, 0));
    }

    @Test
    void theEstimatedShareCountsAPairThatASpentBudgetKeepsOut() {
        var market = aMarket();
        IntStream.range(0, 5).forEach(weak -> market.pair("f" + weak, "e1", 1));
        assertThat(market.planned().status().estimatedShare()).isEqualTo(1);

        market.pair("f9", "e1", 1_000).restarted(Settings.DEFAULTS).after(PLAN_INTERVAL);

        assertThat(market.status().estimatedShare()).isLessThan(0.01);
        assertThat(market.market.inspect().reports().get(0).forecast().estimatedShare())
                .isLessThan(0.01);
        assertThat(market.reports(PLANNED)).as("no plan, so no report").hasSize(1);
        assertThat(market.after(TTL).reports(PLANNED)).hasSize(2);
    }

    @Test
    void outcomesAloneCostNoEstimate() {
        var market = anOpenRound().outcome("f1", "e1", FAILED);

        market.duringEachPlan(() -> {
            throw new AssertionError("The market solved for nothing.");
        });

        assertThat(market.after(Duration.ofDays(1)).status().estimatedShare()).isEqualTo(1);
    }

    @Test
    void theEstimateIsAlsoRenewedInARoundWhoseInterviewsWereAllCarriedOver() {
        var market = aMarket().with(Setting.ROUND_DURATION, "1d");
        IntStream.range(0, 5).forEach(weak -> market.pair("f" + weak, "e1", 1));

        market.after(Duration.ofHours(25)).pair("f9", "e1", 1_000).after(PLAN_INTERVAL);

        assertThat(market.status().estimatedShare()).isLessThan(0.01);
    }
}
