package dev.shortlist.matching;

/** Applies a positive minimum gain to any strategy: to its candidates beforehand, and to its choice afterwards. */
final class MinGain {
    private final Workspace workspace;
    private final SampledGains gains;

    MinGain(Workspace workspace) {
        this.workspace = workspace;
        gains = new SampledGains(workspace);
    }

    /** The draft without the candidates that add too little even to the open and passed pairs alone. */
    Draft shortlist(Draft empty) {
        return workspace.known.size() == 0 ? empty : empty.restrictedTo(gains.worthAdding(empty, empty.candidates()));
    }

    /**
     * Takes the draft's interviews back, and returns them one matching at a time for as long as they add enough. Judged
     * all at once, interviews that make each other needless would all go.
     */
    void prune(Draft draft) {
        int[] chosen = draft.pairs();
        draft.clear();
        // Every candidate was shortlisted, so the first matching needs no second look and the plan is never emptied.
        new Selection(workspace, draft).addMatching(chosen, Selection.faceValue(workspace.graph));
        admit(draft, chosen);
    }

    /** Adds those of the pairs that fit and add enough, the most gainful matching first. */
    void admit(Draft draft, int[] pairs) {
        Selection selection = new Selection(workspace, draft);
        int[] left = Indices.filter(pairs, draft::fits);
        while (left.length > 0 && !workspace.outOfTime()) {
            left = gains.worthAdding(draft, left);
            selection.addMatching(left, gains::of);
            left = Indices.filter(left, draft::fits);
        }
    }
}
