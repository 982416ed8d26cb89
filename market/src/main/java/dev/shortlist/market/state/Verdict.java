package dev.shortlist.market.state;

import dev.shortlist.market.Result;
import org.jspecify.annotations.Nullable;

/**
 * An outcome as a pair keeps it. It has a timestamp of its own, so that reloading an edge cannot undo it.
 *
 * @param result null where the outcome was taken back, or the pair reopened
 * @param firstTimestamp of the first record with this result, which sending it again does not move
 * @param since where the wait of a pass counts from
 * @param lapsed whether it is a pass that went unused for too long
 */
public record Verdict(
        long timestamp,
        @Nullable Result result,
        @Nullable Double weight,
        long firstTimestamp,
        long since,
        boolean lapsed) {
    public static Verdict of(long timestamp, @Nullable Result result, @Nullable Double weight) {
        return new Verdict(timestamp, result, weight, timestamp, timestamp, false);
    }

    public boolean endsAMatch() {
        return result == Result.RELEASED || result == Result.COMPLETED;
    }

    /** This one, after another record with the same result. */
    public Verdict restatedBy(Verdict again) {
        return new Verdict(again.timestamp, result, again.weight, firstTimestamp, since, lapsed);
    }

    public Verdict waitingFromAtLeast(long time) {
        return new Verdict(timestamp, result, weight, firstTimestamp, Math.max(since, time), lapsed);
    }

    public Verdict asLapsed() {
        return new Verdict(timestamp, result, weight, firstTimestamp, since, true);
    }
}
