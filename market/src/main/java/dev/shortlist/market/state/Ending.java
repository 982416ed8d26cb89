package dev.shortlist.market.state;

import dev.shortlist.market.Result;
import dev.shortlist.market.Tally;
import java.util.Optional;

/** What a pair came to, as a {@link Tally} counts it. Stored by position, so new constants go last. */
public enum Ending {
    PASSED,
    FAILED,
    DECLINED,
    EXPIRED;

    /** Empty for a result that says nothing about how the interview went. */
    public static Optional<Ending> of(Result result) {
        return switch (result) {
            case PASSED, HIRED -> Optional.of(PASSED);
            case FAILED -> Optional.of(FAILED);
            case DECLINED -> Optional.of(DECLINED);
            case RELEASED, COMPLETED, SCHEDULED, BLOCKED, REOPENED -> Optional.empty();
        };
    }

    /** The tally with this many more of this ending, or fewer. */
    Tally addedTo(Tally tally, int count) {
        return tally.plus(
                switch (this) {
                    case PASSED -> new Tally(0, count, 0, 0, 0, 0, 0);
                    case FAILED -> new Tally(0, 0, count, 0, 0, 0, 0);
                    case DECLINED -> new Tally(0, 0, 0, count, 0, 0, 0);
                    case EXPIRED -> new Tally(0, 0, 0, 0, count, 0, 0);
                });
    }

    long countIn(Tally tally) {
        return switch (this) {
            case PASSED -> tally.passed();
            case FAILED -> tally.failed();
            case DECLINED -> tally.declined();
            case EXPIRED -> tally.expired();
        };
    }
}
