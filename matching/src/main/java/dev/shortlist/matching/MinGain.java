package dev.shortlist.matching;

/** Applies the minimum gain to any strategy: to its candidates beforehand, and to its choice afterwards. */
final class MinGain {
    private MinGain() {}

    /** The draft without the candidates that add too little even to the open and passed pairs alone. */
    static Draft shortlist(Planning planning, Draft empty) {
        if (planning.options.minGain() == 0 || planning.known.size() == 0 || empty.candidates().length == 0) {
            return empty;
        }
        Gains gains = new Gains(planning);
        gains.estimate(empty, empty.candidates());
        return empty.restrictedTo(Draft.filter(empty.candidates(), pair -> gains.of(pair) > 0));
    }

    /**
     * Takes the draft's interviews back, and returns them one matching at a time for as long as they add enough. Judged
     * all at once, interviews that make each other needless would all go.
     */
    static void prune(Planning planning, Draft draft) {
        if (planning.options.minGain() == 0) {
            return;
        }
        int[] left = draft.pairs();
        int[] capacity = planning.graph.people.capacity;
        draft.clear();
        Selection selection = new Selection(planning, draft);
        // Every candidate was shortlisted, so the first matching needs no second look and the plan is never emptied.
        selection.addMatching(left, Selection.faceValue(planning.graph), person -> capacity[person]);
        left = Draft.filter(left, draft::fits);
        Gains gains = new Gains(planning);
        while (left.length > 0 && !planning.outOfTime()) {
            gains.estimate(draft, left);
            selection.addMatching(left, gains::of, person -> capacity[person]);
            left = Draft.filter(left, pair -> draft.fits(pair) && gains.of(pair) > 0);
        }
    }
}
