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

    static void fill(Planning planning, Draft draft) {
        Draft repeated = draft.copy();
        draft.offerAll(draft.candidates());
        if (Arrays.stream(draft.candidates()).allMatch(draft::has)) {
            return;
        }
        draft.clear();
        select(planning, draft, repeated);
        refine(planning, draft);
        if (isClearlyBetter(planning, repeated, draft)) {
            draft.clear();
            draft.offerAll(repeated.pairs());
        }
    }

    /** Fills one draft by how often samples match each pair, and beside it the rival, by repeated matching. */
    private static void select(Planning planning, Draft draft, Draft repeated) {
        Graph graph = planning.graph;
        Tally sample = planning.sample(planning.everything, planning.random.nextLong(), planning.realizations(), true);
        planning.progress.reach(PROGRESS_SAMPLED);
        long[] seeds = planning.random.longs(2).toArray();
        IntToDoubleFunction sampled = pair -> sample.frequency(pair) * graph.wholeWeight[pair];
        planning.workers.both(
                matcher -> {
                    Selection selection = new Selection(draft, matcher, seeds[0]);
                    selection.addMatchings(draft.candidates(), sampled, planning::outOfTime);
                    selection.addMatchings(draft.candidates(), Selection.faceValue(graph), planning::outOfTime);
                },
                matcher -> new Selection(repeated, matcher, seeds[1])
                        .addMatchings(repeated.candidates(), Selection.faceValue(graph), planning::outOfTime));
        planning.progress.reach(PROGRESS_SELECTED);
    }

    private static void refine(Planning planning, Draft draft) {
        int passes = Effort.passes(planning.graph, draft.candidates().length, planning.options.effort());
        if (passes == 0 || planning.outOfTime()) {
            return;
        }
        Refinement refinement = new Refinement(planning, draft);
        int done = 0;
        do {
            refinement.pass();
            done++;
            planning.progress.reach(PROGRESS_SELECTED + (PROGRESS_REFINED - PROGRESS_SELECTED) * done / passes);
        } while (done < passes && !planning.outOfTime());
        refinement.finish();
    }

    /**
     * Compares two plans on the same fresh draws, taking more until the difference is clear. If it never is, the rival
     * must still lead by a standard error: the refined plan is usually the better one, and luck should not unseat it.
     */
    private static boolean isClearlyBetter(Planning planning, Draft rival, Draft draft) {
        Pool theirs = planning.known.with(rival.pairs());
        Pool ours = planning.known.with(draft.pairs());
        int most = Effort.contestDraws(planning.graph, ours);
        for (int draws = FIRST_CONTEST_DRAWS; ; draws = Math.min(most, 5 * draws)) {
            long series = planning.random.nextLong();
            double[] leads = new double[draws];
            int done = planning.workers.run(draws, 2, planning::outOfTime, (matcher, draw) -> {
                Realization realization = Realization.of(series, draw);
                leads[draw] = planning.graph.totalWeight(matcher.best(theirs, realization))
                        - planning.graph.totalWeight(matcher.best(ours, realization));
            });
            Estimate lead = Estimate.of(Arrays.copyOf(leads, done));
            if (draws >= most || done < draws || Math.abs(lead.mean()) > 2 * lead.margin()) {
                return lead.mean() > lead.margin() / 2;
            }
        }
    }
}
