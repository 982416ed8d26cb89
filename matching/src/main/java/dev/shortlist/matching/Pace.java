package dev.shortlist.matching;

import java.time.Duration;
import java.util.Objects;

/**
 * How fast things happen in a live market, as far as its host can tell.
 *
 * @param freelancers how freelancers come and go
 * @param employers how employers come and go
 * @param answerTime the mean time from the offer of an interview to its answer; at least a millisecond
 * @param silentShare the share of interviews that are never answered
 * @param heldShare the share of answered interviews that were held, not declined
 */
public record Pace(
        Turnover freelancers, Turnover employers, Duration answerTime, double silentShare, double heldShare) {
    /**
     * What happens to the average person of one side while they have room.
     *
     * @param departuresPerDay the rate of leaving unannounced: 0.1 for stays of ten days, 24 for stays of an hour
     * @param pairsPerDay the rate at which they get new pairs once they are here
     * @param pairsOnArrival how many pairs they start with
     */
    public record Turnover(double departuresPerDay, double pairsPerDay, double pairsOnArrival) {
        /** Nobody leaves, and no pair comes. */
        public static final Turnover NONE = new Turnover(0, 0, 0);

        private static final double MOST = 1e30;

        /** Refuses a figure that is negative or not a number. */
        public Turnover {
            Require.between("departuresPerDay", departuresPerDay, 0, MOST);
            Require.between("pairsPerDay", pairsPerDay, 0, MOST);
            Require.between("pairsOnArrival", pairsOnArrival, 0, MOST);
        }
    }

    /** Refuses a figure that is out of range. */
    public Pace {
        Objects.requireNonNull(freelancers, "freelancers");
        Objects.requireNonNull(employers, "employers");
        if (answerTime.toMillis() < 1) {
            throw new IllegalArgumentException("answerTime is " + answerTime + ", but must be at least a millisecond.");
        }
        Require.between("silentShare", silentShare, 0, 1);
        Require.between("heldShare", heldShare, 0, 1);
    }

    /** The pace of a market in which nobody comes or goes, and every interview is held. */
    public static Pace still(Duration answerTime) {
        return new Pace(Turnover.NONE, Turnover.NONE, answerTime, 0, 1);
    }

    /** The turnover of one side. */
    public Turnover of(Side side) {
        return side == Side.FREELANCER ? freelancers : employers;
    }
}
