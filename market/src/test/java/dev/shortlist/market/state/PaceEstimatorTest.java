package dev.shortlist.market.state;

import static dev.shortlist.matching.Side.EMPLOYER;
import static dev.shortlist.matching.Side.FREELANCER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.shortlist.matching.Pace;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceEstimatorTest {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final int PEOPLE = 100;

    private PaceEstimator estimator = new PaceEstimator(0, Duration.ofDays(6));
    private long now;

    private void populate() {
        for (int i = 0; i < PEOPLE; i++) {
            estimator.came(FREELANCER, now);
            estimator.came(EMPLOYER, now);
        }
    }

    /** Freelancers leave after a stay and employers are filled. Each is replaced by someone with five pairs. */
    private void live(long stay, int stays) {
        for (int i = 0; i < stays * PEOPLE; i++) {
            now += stay / PEOPLE;
            estimator.left(FREELANCER, now);
            estimator.came(FREELANCER, now);
            estimator.retired(EMPLOYER, now);
            estimator.came(EMPLOYER, now);
            pairs(10);
            estimator.interviewEnded(
                    i % 10 == 0 ? Ending.EXPIRED : i % 10 == 1 ? Ending.DECLINED : Ending.FAILED, stay / 7, now);
        }
    }

    private void pairs(int count) {
        for (int i = 0; i < count; i++) {
            estimator.pairCame(now);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 14, 180})
    void learnsThePaceWhetherStaysLastHoursOrMonths(double days) {
        populate();
        live((long) (days * DAY), 10);

        Pace pace = estimator.pace();
        assertThat(pace.freelancers().departuresPerDay()).isCloseTo(1 / days, withinPercentage(10));
        assertThat(pace.employers().departuresPerDay()).isLessThan(0.01 / days);
        assertThat(pace.freelancers().pairsPerDay()).isCloseTo(5 / days, withinPercentage(10));
        assertThat(pace.employers().pairsOnArrival()).isCloseTo(5, withinPercentage(10));
        assertThat((double) pace.answerTime().toMillis()).isCloseTo(days * DAY / 7, withinPercentage(1));
        assertThat(pace.silentShare()).isCloseTo(0.1, withinPercentage(10));
        assertThat(pace.heldShare()).isCloseTo(8 / 9.0, withinPercentage(2));
    }

    @Test
    void followsAMarketThatChanges() {
        populate();
        live(60 * DAY, 10);
        live(6 * DAY, 20);

        assertThat(estimator.pace().freelancers().departuresPerDay()).isCloseTo(1 / 6.0, withinPercentage(10));
    }

    @Test
    void aFirstLoadPromisesNoMorePairs() {
        populate();
        pairs(10_000);
        estimator.interviewEnded(Ending.FAILED, DAY, DAY);

        assertThat(estimator.pace().freelancers().pairsPerDay()).isZero();
    }

    @Test
    void aLaterLoadHardlyMovesTheEstimate() {
        populate();
        live(14 * DAY, 5);
        double before = estimator.pace().freelancers().pairsPerDay();

        pairs(100_000);
        now += DAY / 2;
        estimator.pairCame(now);

        assertThat(estimator.pace().freelancers().pairsPerDay()).isCloseTo(before, withinPercentage(30));
    }

    @Test
    void startsFromAMarketWherePeopleStayForManyInterviews() {
        Pace pace = estimator.pace();

        assertThat(pace.answerTime()).isEqualTo(Duration.ofDays(2));
        assertThat(pace.employers().departuresPerDay()).isCloseTo(1 / 40.0, withinPercentage(1));
        assertThat(pace.heldShare()).isOne();
    }

    @Test
    void goesOnFromItsStoredStateAsIfNothingHadHappened() {
        populate();
        live(14 * DAY, 2);
        PaceEstimator.State stored = estimator.state();
        long then = now;
        live(7 * DAY, 1);
        Pace unbroken = estimator.pace();

        estimator = new PaceEstimator(stored);
        now = then;
        live(7 * DAY, 1);

        assertThat(estimator.pace()).isEqualTo(unbroken);
    }
}
