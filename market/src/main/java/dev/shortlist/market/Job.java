package dev.shortlist.market;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A plan or a closing match to be solved, on any thread. The market picks up the result by itself. */
public final class Job {
    /** What a solve leaves for the market's own thread to do. */
    interface Solution {
        /** Applies up to {@code slice} pairs, and says whether that was the last of them. */
        boolean applySlice(int slice, long now);
    }

    private final Report.Kind kind;
    private final int pairs;
    private final IntFunction<Solution> solver;
    private volatile @Nullable Solution solution;
    private volatile boolean failed;
    private volatile boolean abandoned;

    Job(Report.Kind kind, int pairs, IntFunction<Solution> solver) {
        this.kind = kind;
        this.pairs = pairs;
        this.solver = solver;
    }

    /** The kind of report that this job leads to. */
    public Report.Kind kind() {
        return kind;
    }

    public int pairs() {
        return pairs;
    }

    /** Solves on up to {@code threads} threads. If this throws, the market tries again later. */
    public void run(int threads) {
        try {
            solution = solver.apply(threads);
        } finally {
            failed = solution == null;
        }
    }

    /** Whether the market no longer wants the result, so that the host can stop the solve. */
    public boolean isAbandoned() {
        return abandoned;
    }

    void abandon() {
        abandoned = true;
    }

    @Nullable
    Solution solution() {
        return solution;
    }

    boolean failed() {
        return failed;
    }
}
