package dev.shortlist.market.state;

/**
 * Where a pair stands. The state is derived from the latest edge and the latest outcome, so the order in which they
 * arrive does not matter.
 *
 * <pre>
 *              plan            outcome            close             outcome
 * CANDIDATE ---------&gt; OPEN -----------&gt; PASSED --------&gt; MATCHED ----------&gt; RELEASED
 *     ^                 | |
 *     +---- withdrawn --+ +------------&gt; FAILED, DECLINED
 *                         +--- ttl ----&gt; EXPIRED
 * </pre>
 *
 * An outcome also counts from any other state before MATCHED. Only RELEASED follows MATCHED, and nothing reopens
 * a match that was released.
 */
public enum PairState {
    CANDIDATE,
    OPEN,
    PASSED,
    FAILED,
    DECLINED,
    EXPIRED,
    MATCHED,
    RELEASED,
    /** The edge was removed. The outcome is kept, in case the edge comes back. */
    REMOVED,
    /** An outcome came first, and counts once the edge arrives. */
    AWAITING_EDGE
}
