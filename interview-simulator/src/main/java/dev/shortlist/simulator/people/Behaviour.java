package dev.shortlist.simulator.people;

import dev.shortlist.data.BadInputException;
import java.time.Duration;

/**
 * How simulated people behave. Everything about a person or a pair is fixed by the seed and their ids, so two runs with
 * different settings meet the same people.
 *
 * @param interviewTime the mean time from a recommendation to its answer
 * @param declineRate the fraction of interviews that are declined
 * @param silenceRate the fraction of interviews that are never answered
 * @param arrivalWindow people arrive evenly over this time
 * @param meanStay how long people stay on average; zero means for ever
 * @param passRateFactor true pass rates as a multiple of the stated ones
 * @param correlation the part of an outcome's variance that is due to its two people; pass rates stay as they are
 */
public record Behaviour(
        long seed,
        Duration interviewTime,
        double declineRate,
        double silenceRate,
        Duration arrivalWindow,
        Duration meanStay,
        double passRateFactor,
        double correlation,
        Contracts contracts) {
    /** The model of the paper: everyone is there, stays, and answers at once. */
    public static final Behaviour IDEAL = new Behaviour(1, Duration.ZERO, 0, 0, Duration.ZERO, Duration.ZERO, 1, 0);

    /** People who arrive over a week, take a day, sometimes decline or keep silent, and stay two weeks. */
    public static final Behaviour LIFELIKE =
            new Behaviour(1, Duration.ofDays(1), 0.1, 0.03, Duration.ofDays(7), Duration.ofDays(14), 1, 0);

    private static final int LONGEST_DAYS = 3650;

    public Behaviour {
        checkRange("decline-rate", declineRate, 1);
        checkRange("silence-rate", silenceRate, 1);
        checkRange("decline-rate plus silence-rate", declineRate + silenceRate, 1);
        checkRange("pass-rate-factor", passRateFactor, 100);
        checkRange("correlation", correlation, 1);
        checkLength("interview-time", interviewTime);
        checkLength("arrival-window", arrivalWindow);
        checkLength("mean-stay", meanStay);
    }

    /** People whose contracts are {@link Contracts#FINAL}. */
    public Behaviour(
            long seed,
            Duration interviewTime,
            double declineRate,
            double silenceRate,
            Duration arrivalWindow,
            Duration meanStay,
            double passRateFactor,
            double correlation) {
        this(
                seed,
                interviewTime,
                declineRate,
                silenceRate,
                arrivalWindow,
                meanStay,
                passRateFactor,
                correlation,
                Contracts.FINAL);
    }

    static void checkLength(String name, Duration length) {
        checkRange(name + ", in days,", (double) length.toDays(), LONGEST_DAYS);
    }

    static void checkRange(String name, double value, int most) {
        if (!(value >= 0 && value <= most)) {
            throw new BadInputException(name + " is " + value + ", but must be between 0 and " + most + ".");
        }
    }
}
