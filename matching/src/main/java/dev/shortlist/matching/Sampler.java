package dev.shortlist.matching;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The default strategy: sample, select, refine, and keep the best. docs/method.md explains each step. */
final class Sampler {
    private static final int FIRST_CONTEST_DRAWS = 16;
    private static final double PROGRESS_SAMPLED = 0.1;
    private static final double PROGRESS_SELECTED = 0.2;
    private static final double PROGRESS_REFINED = 0.85;

    private Sampler() {}

    static void fill(Workspace workspace, Draft draft) {
        Draft repeated = draft.copy();
        draft.offerAll(draft.candidates());
        if (Arrays.stream(draft.candidates()).allMatch(draft::has)) {
            return;
        }
        draft.clear();
        select(workspace, draft, repeated);
        refine(workspace, draft);
        if (isClearlyBetter(workspace, repeated, draft)) {
            draft.clear();
            draft.offerAll(repeated.pairs());
        }
    }

    /** Fills one draft by how often samples match each pair, and beside it the rival, by repeated matching. */
    private static void select(Workspace workspace, Draft draft, Draft repeated) {
        Graph graph = workspace.graph;
        SampledMatchings sample =
                workspace.sample(workspace.everything, workspace.random.nextLong(), workspace.realizations(), true);
        workspace.progress.reach(PROGRESS_SAMPLED);
        long[] seeds = workspace.random.longs(2).toArray();
        IntToDoubleFunction sampled = pair -> sample.frequency(pair) * graph.wholeWeight[pair];
        workspace.workers.both(
                matcher -> {
                    Selection selection = new Selection(draft, matcher, seeds[0]);
                    selection.addMatchings(draft.candidates(), sampled, workspace::outOfTime);
                    selection.addMatchings(draft.candidates(), Selection.faceValue(graph), workspace::outOfTime);
                },
                matcher -> new Selection(repeated, matcher, seeds[1])
                        .addMatchings(repeated.candidates(), Selection.faceValue(graph), workspace::outOfTime));
        workspace.progress.reach(PROGRESS_SELECTED);
    }

    private static void refine(Workspace workspace, Draft draft) {
        int passes = Effort.passes(workspace.graph, draft.candidates().length, workspace.options.effort());
        if (passes == 0 || workspace.outOfTime()) {
            return;
        }
        Refinement refinement = new Refinement(workspace, draft);
        int done = 0;
        do {
            refinement.pass();
            done++;
            workspace.progress.reach(PROGRESS_SELECTED + (PROGRESS_REFINED - PROGRESS_SELECTED) * done / passes);
        } while (done < passes && !workspace.outOfTime());
        refinement.finish();
    }

    /**
     * Compares two plans on the same fresh draws, taking more until the difference is clear. If it never is, the rival
     * must still lead by a standard error: the refined plan is usually the better one, and luck should not unseat it.
     */
    private static boolean isClearlyBetter(Workspace workspace, Draft rival, Draft draft) {
        DrawablePairs theirs = workspace.known.with(rival.pairs());
        DrawablePairs ours = workspace.known.with(draft.pairs());
        int most = Effort.contestDraws(workspace.graph, ours);
        for (int draws = FIRST_CONTEST_DRAWS; ; draws = Math.min(most, 5 * draws)) {
            long series = workspace.random.nextLong();
            double[] leads = new double[draws];
            int done = workspace.workers.run(draws, 2, workspace::outOfTime, (matcher, draw) -> {
                Realization realization = Realization.of(series, draw);
                leads[draw] = workspace.graph.totalWeight(matcher.best(theirs, realization))
                        - workspace.graph.totalWeight(matcher.best(ours, realization));
            });
            Estimate lead = Estimate.of(Arrays.copyOf(leads, done));
            if (draws >= most || done < draws || Math.abs(lead.mean()) > 2 * lead.margin()) {
                return lead.mean() > lead.margin() / 2;
            }
        }
    }
}
