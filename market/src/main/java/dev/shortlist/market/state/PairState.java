package dev.shortlist.market.state;

/**
 * Where a pair stands. The state is derived from its latest edge, its latest outcome, its hire and its block, so the
 * order in which they arrive does not matter. {@code docs/rules.md} has the table of what each record does in each
 * state, and {@code PairTableTest} holds the code to that very table.
 *
 * <pre>
 *              plan            outcome            hire              outcome
 * CANDIDATE ---------&gt; OPEN -----------&gt; PASSED --------&gt; MATCHED ----------&gt; RELEASED, COMPLETED
 *     ^                 | |                 +--- ttl ---&gt; LAPSED
 *     +---- withdrawn --+ +------------&gt; FAILED, DECLINED
 *                         +--- ttl ----&gt; EXPIRED
 * </pre>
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
    AWAITING_EDGE,
    COMPLETED,
    /** The pass went unused for too long. */
    LAPSED,
    BLOCKED
}
