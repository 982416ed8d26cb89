package dev.shortlist.market;

import org.jspecify.annotations.Nullable;

/** A freelancer and an employer, and all that is known about the two together. */
final class Pair {
    /** Earlier than any time. */
    static final long UNSET = Long.MIN_VALUE;

    record Verdict(
            long timestamp,
            @Nullable Result result,
            @Nullable Double weight) {}

    record Offer(long expiresAt, double matchProbability) {}

    record Hire(int round, long at, double weight) {}

    final Person freelancer;
    final Person employer;

    // The edge and the verdict have a timestamp each, so that reloading an edge cannot undo an outcome.
    long edgeTimestamp = UNSET;
    boolean hasEdge;
    double edgeWeight;

    /** NaN where the edge states none: a million boxed numbers would cost more than they explain. */
    double statedProbability = Double.NaN;

    @Nullable
    Verdict verdict;

    @Nullable
    Offer offer;

    @Nullable
    Hire hire;

    boolean expired;

    /** The number of the first plan that sees the pair as it is now. */
    int firstPlan;

    /** Where the retention of a pair without an edge counts from. */
    long edgelessSince = UNSET;

    Pair(Person freelancer, Person employer) {
        this.freelancer = freelancer;
        this.employer = employer;
    }

    PairState state() {
        Result result = result();
        if (result == Result.RELEASED) {
            return PairState.RELEASED;
        }
        if (hire != null) {
            return PairState.MATCHED;
        }
        if (!hasEdge) {
            return edgeTimestamp == UNSET ? PairState.AWAITING_EDGE : PairState.REMOVED;
        }
        if (result == null) {
            return offer != null ? PairState.OPEN : expired ? PairState.EXPIRED : PairState.CANDIDATE;
        }
        return result == Result.PASSED
                ? PairState.PASSED
                : result == Result.FAILED ? PairState.FAILED : PairState.DECLINED;
    }

    @Nullable
    Result result() {
        return verdict == null ? null : verdict.result();
    }

    /** What a match would be worth: the renegotiated weight, if there is one. */
    double weight() {
        return verdict != null && verdict.weight() != null ? verdict.weight() : edgeWeight;
    }

    double probability(Settings settings) {
        return Double.isNaN(statedProbability) ? settings.probability() : statedProbability;
    }

    Person counterpartOf(Person person) {
        return person.equals(freelancer) ? employer : freelancer;
    }

    boolean bothHaveRoom() {
        return freelancer.room() > 0 && employer.room() > 0;
    }

    /** Whether an interview would be worth having, slots aside. */
    boolean isPromising(Settings settings) {
        return state() == PairState.CANDIDATE && weight() > 0 && probability(settings) > 0 && bothHaveRoom();
    }

    boolean isMatchable() {
        return state() == PairState.PASSED && weight() > 0 && bothHaveRoom();
    }
}
