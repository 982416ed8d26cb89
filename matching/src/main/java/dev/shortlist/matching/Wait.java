package dev.shortlist.matching;

import java.util.Optional;

/**
 * Why a pass has not been hired yet.
 *
 * @param cause the kind of thing that it chiefly waits for
 * @param rival the pair that it waits for, which shares a person with it; empty for {@link Cause#PAIRS_TO_COME}
 * @param until the time by which it will have been hired or made impossible
 */
public record Wait(Cause cause, Optional<Matching.Pair> rival, long until) {
    /** What a pass can wait for. */
    public enum Cause {
        /** The answer to an open interview. */
        OPEN_INTERVIEW,
        /** Another pass, which is waiting itself. */
        RIVAL_PASS,
        /** A candidate whose interview is still to be offered. */
        INTERVIEW_TO_OFFER,
        /** Pairs that the market does not know yet. */
        PAIRS_TO_COME
    }
}
