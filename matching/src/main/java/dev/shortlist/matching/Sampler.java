package dev.shortlist.matching;

/** The default strategy: sample, select, refine, and keep the best. */
final class Sampler {
    private Sampler() {}

    static void fill(Planning planning, Draft draft) {
        Graph graph = planning.graph;
        Draft repeated = draft.copy();
        Tally sample = planning.sample(planning.everything, planning.random.nextLong(), planning.realizations(), true);
        Selection selection = new Selection(planning, draft);
        selection.addMatchings(
                draft.candidates(), pair -> sample.frequency(pair) * graph.wholeWeight[pair], planning::outOfTime);
        selection.addGreedily(draft.candidates(), Selection.faceValue(graph));
        MinGain.prune(planning, draft);
        Gains gains = new Gains(planning);
        int passes = Effort.refinements(graph, planning.options.effort());
        for (int pass = 0; pass < passes && !planning.outOfTime(); pass++) {
            int[] dropped = new int[graph.people.size()];
            for (int pair : selection.shuffled(draft.pairs())) {
                int a = graph.first[pair];
                int b = graph.second[pair];
                if (dropped[a] < graph.people.capacity[a] && dropped[b] < graph.people.capacity[b]) {
                    dropped[a]++;
                    dropped[b]++;
                    draft.remove(pair);
                }
            }
            int[] addable = draft.addable();
            gains.estimate(draft, addable);
            selection.addMatching(addable, gains::of, person -> graph.people.capacity[person]);
            if (planning.options.minGain() == 0) {
                selection.addGreedily(addable, gains::of);
            }
            planning.progress.reach(0.9 * (pass + 1) / passes);
        }
        if (planning.options.minGain() == 0 && !planning.outOfTime()) {
            Baselines.repeatedMatching(planning, repeated);
            long series = planning.random.nextLong();
            if (score(planning, repeated, series) > score(planning, draft, series)) {
                draft.clear();
                draft.offerAll(repeated.pairs());
            }
        }
    }

    private static double score(Planning planning, Draft draft, long series) {
        Pool pool = planning.known.with(draft.pairs());
        return Estimate.of(planning.sample(pool, series, Effort.forecastDraws(planning.graph, pool), false)
                        .weights())
                .mean();
    }
}
