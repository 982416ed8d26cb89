package dev.shortlist.matching;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a pass was left waiting for.
 *
 * @param rival another pair of one of its people, or null for pairs that are still to come
 */
record Awaited(@Nullable LivePair rival) {
    /** Goes by the rival's state now: a candidate may have been offered since. */
    Wait describe(LivePair pass) {
        if (rival == null) {
            return new Wait(Wait.Cause.PAIRS_TO_COME, Optional.empty(), pass.deadline());
        }
        Wait.Cause cause = switch (rival.state()) {
            case OPEN -> Wait.Cause.OPEN_INTERVIEW;
            case PASSED -> Wait.Cause.RIVAL_PASS;
            case CANDIDATE -> Wait.Cause.INTERVIEW_TO_OFFER;
        };
        return new Wait(cause, Optional.of(rival.named()), pass.deadline());
    }
}
