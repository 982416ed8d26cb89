package dev.shortlist.market;

/** A plan or a closing match to be solved, on any thread. The market picks up the result by itself. */
public interface Job {
    /** The kind of report that this job feeds. */
    Report.Kind kind();

    int pairs();

    /** Solves on up to {@code threads} threads. If this throws, the market tries again later. */
    void run(int threads);

    /** Whether the market no longer wants the result, so that the host can stop the solve. */
    boolean isAbandoned();
}
