package dev.shortlist.market.state;

import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a pair remembers beyond its latest outcome, so that records which come twice or out of order leave it as they
 * would have in order. Most pairs have {@link #NONE}. A time is {@link Times#EARLIEST} for what has never happened.
 */
public record History(Gate gate, Hires hires, Early early) {
    public static final History NONE = new History(Gate.NONE, Hires.NONE, Early.NONE);

    /** The timestamps of the latest BLOCKED and the latest REOPENED, and which of them holds. */
    public record Gate(long blockedAt, long reopenedAt, boolean blocked) {
        static final Gate NONE = new Gate(Times.EARLIEST, Times.EARLIEST, false);
    }

    /**
     * The pair's matches so far.
     *
     * @param matchedAt when the latest was made. The next is later, since that is what tells their ids apart
     * @param reportedAt the timestamp of the latest HIRED
     * @param endedAt the timestamp of the record that last ended one
     * @param placesKept how many were completed, and so still use a place of the job's
     */
    public record Hires(long matchedAt, long reportedAt, long endedAt, int placesKept) {
        static final Hires NONE = new Hires(Times.EARLIEST, Times.EARLIEST, Times.EARLIEST, 0);
    }

    /**
     * Records that may have overtaken the one which gives them their meaning.
     *
     * @param next an outcome or a hire that could belong to the pair's next life, once this one ends or is reopened
     * @param end the end of a hire that has not been heard of
     */
    public record Early(@Nullable Verdict next, @Nullable Verdict end) {
        static final Early NONE = new Early(null, null);
    }

    /** Whether the matches topic has a record of this pair. */
    public boolean wasEverMatched() {
        return hires.matchedAt() != Times.EARLIEST;
    }

    public History blocked(long timestamp) {
        return new History(new Gate(timestamp, gate.reopenedAt(), true), hires, early);
    }

    public History reopened(long timestamp) {
        boolean stillBlocked = gate.blocked() && timestamp < gate.blockedAt();
        return new History(new Gate(gate.blockedAt(), timestamp, stillBlocked), hires, early);
    }

    public History hireReported(long timestamp) {
        return with(new Hires(hires.matchedAt(), timestamp, hires.endedAt(), hires.placesKept()));
    }

    History matched(long at) {
        return with(new Hires(at, hires.reportedAt(), hires.endedAt(), hires.placesKept()));
    }

    History ended(long timestamp) {
        return with(new Hires(hires.matchedAt(), hires.reportedAt(), timestamp, hires.placesKept()));
    }

    public History keepingPlaces(int more) {
        return with(new Hires(hires.matchedAt(), hires.reportedAt(), hires.endedAt(), hires.placesKept() + more));
    }

    /** Keeps the later of two for the next life, but a hire before any outcome: it is a fact. */
    public History deferring(Verdict next) {
        Verdict kept = early.next();
        boolean hire = next.result() == Result.HIRED;
        boolean replaces =
                kept == null || (hire == (kept.result() == Result.HIRED) ? next.timestamp() >= kept.timestamp() : hire);
        return replaces ? new History(gate, hires, new Early(next, early.end())) : this;
    }

    public History withoutDeferred() {
        return new History(gate, hires, new Early(null, early.end()));
    }

    public History endingEarly(Verdict end) {
        Verdict kept = early.end();
        return kept == null || end.timestamp() >= kept.timestamp()
                ? new History(gate, hires, new Early(early.next(), end))
                : this;
    }

    private History with(Hires changed) {
        return new History(gate, changed, early);
    }
}
