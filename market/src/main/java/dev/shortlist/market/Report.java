package dev.shortlist.market;

import org.jspecify.annotations.Nullable;

/**
 * The summary that follows the lists of a plan or the matches of a close.
 *
 * @param size the graph that was solved: all live pairs for a plan, the passed ones for a close
 * @param tally the round so far
 * @param pairsLeft pairs that could still be offered, budgets aside. A market with none and no open interview is idle
 * @param forecast what this plan expects or, at a close, what the round's last plan did
 */
public record Report(
        Kind kind,
        int round,
        long at,
        Size size,
        int newInterviews,
        int openInterviews,
        int pairsLeft,
        Tally tally,
        Forecast forecast,
        long elapsedMillis)
        implements Event {

    /** Stored by position, so new constants go last. */
    public enum Kind {
        PLANNED,
        CLOSED
    }

    /** This report with another forecast. */
    public Report expecting(Forecast other) {
        return new Report(kind, round, at, size, newInterviews, openInterviews, pairsLeft, tally, other, elapsedMillis);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.report(this);
    }

    public record Size(int freelancers, int employers, int pairs) {}

    /** How a plan was made and what it should yield. There is no share in a round without a plan. */
    public record Forecast(
            String strategy,
            long seed,
            double expectedWeight,
            @Nullable Double estimatedShare,
            boolean cutShort) {}
}
