package dev.shortlist.matching;

import dev.shortlist.matching.solver.Cancellation;
import java.util.Arrays;

/** The strategies from the literature and from practice, as their sources define them. See {@link Strategy}. */
final class Baselines {
    private static final int DRAWS_PER_BATCH = 16;

    private Baselines() {}

    /** R matchings cannot exceed a cap of R. Only open interviews and lower caps make the draft refuse a pair. */
    static void paper(Workspace workspace, Draft draft) {
        long series = workspace.random.nextLong();
        int left = workspace.options.largerCap();
        for (int done = 0; left > 0 && (done == 0 || !workspace.outOfTime()); done += DRAWS_PER_BATCH) {
            int first = done;
            int[][] matchings = new int[Math.min(left, DRAWS_PER_BATCH)][];
            workspace.workers.run(matchings.length, (matcher, i) -> {
                matchings[i] = matcher.best(workspace.everything, Realization.of(series, first + i));
            });
            for (int[] matching : matchings) {
                draft.offerAll(Indices.filter(matching, pair -> Arrays.binarySearch(draft.candidates(), pair) >= 0));
            }
            left -= matchings.length;
        }
    }

    static void repeatedMatching(Workspace workspace, Draft draft) {
        new Selection(workspace, draft)
                .addMatchings(draft.candidates(), Selection.faceValue(draft.graph), workspace::outOfTime);
    }

    static void bMatching(Workspace workspace, Draft draft) {
        new Selection(workspace, draft).addMatching(draft.candidates(), Selection.faceValue(draft.graph), draft::room);
    }

    /** The source takes b = floor(1/p). Here p is the mean, and b leaves the second step at least one slot. */
    static void bMatchingThenRepeated(Workspace workspace, Draft draft) {
        Graph graph = workspace.graph;
        double p = Arrays.stream(draft.candidates())
                .mapToDouble(graph::probability)
                .average()
                .orElseThrow();
        long b = (long) Math.max(1, Math.min(1 / p + 1e-9, workspace.options.largerCap() - 1));
        new Selection(workspace, draft).addMatching(draft.candidates(), Selection.faceValue(graph), person ->
                (int) Math.min(draft.room(person), b * graph.people.capacity[person]));
        repeatedMatching(workspace, draft);
    }

    /**
     * An EDCS(beta, beta - 1): the loads of a chosen pair's people sum to at most beta, and those of any other pair to
     * at least beta - 1. Beta is the cap plus 1, the most that guarantees the cap. Each repair raises a bounded
     * potential, so the loop ends. The definition ignores weights; better pairs are merely tried first.
     */
    static void edcs(Workspace workspace, Draft draft) {
        Graph graph = workspace.graph;
        int[] ranked = new Selection(workspace, draft).ranked(draft.candidates(), Selection.faceValue(graph));
        boolean changed;
        do {
            Cancellation.check();
            changed = false;
            for (int pair : ranked) {
                changed |= loadOverBeta(draft, pair) < -1 && draft.offer(pair);
            }
            for (int i = ranked.length - 1; i >= 0; i--) {
                if (draft.has(ranked[i]) && loadOverBeta(draft, ranked[i]) > 0) {
                    draft.remove(ranked[i]);
                    changed = true;
                }
            }
        } while (changed && !workspace.outOfTime());
    }

    private static long loadOverBeta(Draft draft, int pair) {
        int a = draft.graph.first[pair];
        int b = draft.graph.second[pair];
        return draft.load(a) + draft.load(b) - (Math.max(draft.limit(a), draft.limit(b)) + 1L);
    }

    static void greedy(Workspace workspace, Draft draft) {
        new Selection(workspace, draft).addGreedily(draft.candidates(), Selection.faceValue(draft.graph));
    }

    /** An invitation that a freelancer has no room for is lost: the employer does not get to send another. */
    static void topK(Workspace workspace, Draft draft) {
        Graph graph = workspace.graph;
        int[] invitations = new int[graph.people.size()];
        Arrays.setAll(invitations, draft::room);
        for (int pair : new Selection(workspace, draft).ranked(draft.candidates(), Selection.faceValue(graph))) {
            if (invitations[graph.second[pair]]-- > 0) {
                draft.offer(pair);
            }
        }
    }
}
