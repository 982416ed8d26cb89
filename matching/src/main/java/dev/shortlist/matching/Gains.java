package dev.shortlist.matching;

/**
 * Estimates what one more interview would add to a plan's expected weight.
 *
 * <p>In each realization of the plan, a person's marginal value is what the best matching would lose without them. A
 * new pair that passes adds its weight less the values of its two people, if that is positive.
 */
final class Gains {
    private static final int DRAWS_PER_TASK = 16;
    private static final int PAIRS_PER_TASK = 8_192;

    private final Planning planning;
    private final Graph graph;
    private final int draws;
    private final float[][] values;
    private final float[] gain;

    Gains(Planning planning) {
        this.planning = planning;
        graph = planning.graph;
        draws = Effort.gainDraws(graph) / DRAWS_PER_TASK * DRAWS_PER_TASK;
        values = new float[graph.people.size()][draws];
        gain = new float[graph.size()];
    }

    /** Estimates the gain of adding each of the pairs, alone, to the draft. */
    void estimate(Draft draft, int[] pairs) {
        Pool pool = planning.known.with(draft.pairs());
        long series = planning.random.nextLong();
        planning.workers.run(draws / DRAWS_PER_TASK, (matcher, task) -> {
            for (int draw = task * DRAWS_PER_TASK; draw < (task + 1) * DRAWS_PER_TASK; draw++) {
                long[] drawn = matcher.marginalValues(pool, Realization.of(series, draw));
                for (int person = 0; person < values.length; person++) {
                    values[person][draw] = (float) drawn[person];
                }
            }
        });
        planning.workers.run((pairs.length + PAIRS_PER_TASK - 1) / PAIRS_PER_TASK, (matcher, task) -> {
            for (int i = task * PAIRS_PER_TASK; i < Math.min(pairs.length, (task + 1) * PAIRS_PER_TASK); i++) {
                gain[pairs[i]] = (float) compute(pairs[i]);
            }
        });
    }

    private double compute(int pair) {
        float weight = (float) graph.wholeWeight[pair];
        float[] first = values[graph.first[pair]];
        float[] second = values[graph.second[pair]];
        float twice = 0;
        for (int draw = 0; draw < draws; draw++) {
            float surplus = weight - first[draw] - second[draw];
            twice += surplus + Math.abs(surplus);
        }
        double fraction = twice / (2.0 * draws * weight);
        double minGain = planning.options.minGain();
        return fraction + 1e-5 < minGain || (minGain > 0 && fraction < 1e-6)
                ? 0
                : Math.max(1, (fraction + 1e-4) * graph.probability[pair] * weight * 0.999);
    }

    /** The latest estimate for the pair, or 0 if that is under the minimum gain. */
    double of(int pair) {
        return gain[pair];
    }
}
