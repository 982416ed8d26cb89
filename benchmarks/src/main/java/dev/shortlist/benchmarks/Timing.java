package dev.shortlist.benchmarks;

/**
 * One solve of one realization.
 *
 * @param total the weight of the matching that was found
 * @param buildMillis the time to put the realization's pairs into the solver's own graph, if that is a separate step
 */
record Timing(long total, double buildMillis, double solveMillis) {
    /** From readings of {@link System#nanoTime()} before and after building. The solve has just ended. */
    static Timing since(long started, long built, long total) {
        return new Timing(total, (built - started) / 1e6, (System.nanoTime() - built) / 1e6);
    }

    double millis() {
        return buildMillis + solveMillis;
    }
}
