package dev.shortlist.matching;

import java.time.Duration;
import java.util.SplittableRandom;

/** What the steps of making one plan share: the graph, the options, the threads, the random numbers and the clock. */
final class Planning implements AutoCloseable {
    final Layout layout;
    /** The layout's graph. Every index used in planning refers to it. */
    final Graph graph;

    final Options options;
    final Workers workers;
    final Progress progress;
    final Pool everything;
    final Pool known;
    /** For the calling thread only. Tasks get their seeds from it beforehand. */
    final SplittableRandom random;

    private final long started = System.nanoTime();
    private volatile boolean cutShort;

    Planning(Graph original, Options options) {
        layout = new Layout(original);
        graph = layout.graph;
        this.options = options;
        workers = new Workers(graph, options.threads());
        progress = new Progress(options.progress());
        everything = Pool.everything(graph);
        known = Pool.known(graph);
        random = new SplittableRandom(options.seed());
    }

    int realizations() {
        return options.realizations().orElseGet(() -> Effort.realizations(graph));
    }

    /** Whether to skip the next step. Ask only if there is one, because a yes marks the plan as cut short. */
    boolean outOfTime() {
        if (Duration.ofNanos(System.nanoTime() - started).compareTo(options.timeBudget()) >= 0) {
            cutShort = true;
        }
        return cutShort;
    }

    boolean wasCutShort() {
        return cutShort;
    }

    /** Tallies the best matchings of a pool in a series of draws: at least two, and then as many as time allows. */
    Tally sample(Pool pool, long series, int draws, boolean countPairs) {
        Tally tally = new Tally(graph, draws, countPairs);
        workers.run(
                draws,
                Math.min(2, draws),
                this::outOfTime,
                (matcher, draw) -> tally.record(draw, matcher.best(pool, Realization.of(series, draw))));
        return tally;
    }

    @Override
    public void close() {
        workers.close();
    }
}
