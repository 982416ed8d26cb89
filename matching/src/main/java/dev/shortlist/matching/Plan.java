package dev.shortlist.matching;

import java.util.List;

/** The interviews that a {@link Planner} chose, and what to expect of them. Immutable. */
public final class Plan {
    private final int[] pairs;
    private final List<Interview> interviews;
    private final List<Interview> open;
    private final Estimate expectedWeight;
    private final Estimate share;
    private final boolean cutShort;

    Plan(Renumbering renumbering, int[] chosen, Forecast forecast, boolean cutShort) {
        int[] ordered = renumbering.inOriginalOrder(chosen);
        this.pairs = renumbering.originalIndices(ordered);
        this.interviews = forecast.interviews(ordered);
        this.open = forecast.interviews(renumbering.inOriginalOrder(renumbering.graph.pairsThatAre(PairState.OPEN)));
        this.expectedWeight = forecast.expectedWeight();
        this.share = forecast.share();
        this.cutShort = cutShort;
    }

    /** The new interviews, in the graph's order. */
    public List<Interview> interviews() {
        return interviews;
    }

    /** The indices in the graph of the new interviews, rising. */
    public int[] pairs() {
        return pairs.clone();
    }

    /** The interviews that were already open, with their chances of a match under this plan. */
    public List<Interview> open() {
        return open;
    }

    /** The expected weight of the best matching among passed pairs, once all open and new interviews are held. */
    public Estimate expectedWeight() {
        return expectedWeight;
    }

    /** The expected weight as a share of what interviewing every pair would give. */
    public Estimate share() {
        return share;
    }

    /** Whether the time budget ended the work early. Such a plan is valid, but not reproducible. */
    public boolean cutShort() {
        return cutShort;
    }
}
