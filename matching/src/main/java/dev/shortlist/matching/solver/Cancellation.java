package dev.shortlist.matching.solver;

import java.util.concurrent.CancellationException;

/** Turns an interrupt into an exception, at points where long computations can stop. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws if this thread was interrupted, and leaves it interrupted. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The computation was cancelled because its thread was interrupted.");
        }
    }
}
