package dev.shortlist.matching;

import java.util.Arrays;
import java.util.List;

/** What to expect of a finished plan, measured on draws that played no part in choosing it. */
final class Forecast {
    private final Graph graph;
    private final long series;
    private final int draws;
    private final Tally plan;
    private final Tally omniscient;

    private Forecast(Graph graph, long series, Tally plan, Tally omniscient) {
        this.graph = graph;
        this.series = series;
        this.plan = plan;
        this.omniscient = omniscient;
        draws = plan.draws();
    }

    static Forecast of(Planning planning, int[] interviews) {
        long series = planning.random.nextLong();
        Pool pool = planning.known.with(interviews);
        int realizations = Math.max(2, planning.realizations());
        int draws = Math.max(realizations, Effort.forecastDraws(planning.graph, pool));
        Tally plan = planning.sample(pool, series, draws, true);
        Tally omniscient = planning.sample(planning.everything, series, realizations, false);
        return new Forecast(planning.graph, series, plan, omniscient);
    }

    Estimate expectedWeight() {
        return Estimate.of(plan.weights());
    }

    Estimate share() {
        return plan.shareOf(omniscient);
    }

    List<Interview> interviews(int[] pairs) {
        Realization[] realizations = new Realization[draws];
        Arrays.setAll(realizations, draw -> Realization.of(series, draw));
        return Arrays.stream(pairs)
                .mapToObj(pair -> new Interview(
                        graph.freelancer(pair),
                        graph.employer(pair),
                        graph.weight(pair),
                        graph.probability(pair),
                        matchProbability(pair, realizations)))
                .toList();
    }

    /** The chance of passing is known, so only the chance of a match after a pass is estimated. */
    private double matchProbability(int pair, Realization[] realizations) {
        if (!graph.isViable(pair)) {
            return 0;
        }
        long threshold = Realization.threshold(graph.probability(pair));
        long passes = 0;
        for (Realization realization : realizations) {
            passes += (realization.luck(pair) - threshold) >>> 63;
        }
        double afterPass = passes == 0 ? 0.5 : (double) plan.timesMatched(pair) / passes;
        return graph.probability(pair) * afterPass;
    }
}
