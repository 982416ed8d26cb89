package dev.shortlist.matching;

import java.util.function.DoubleConsumer;

/** Passes on the fraction done to a listener, one call at a time and only when it has risen. */
final class Progress {
    private final DoubleConsumer listener;
    private double reported;

    Progress(DoubleConsumer listener) {
        this.listener = listener;
    }

    synchronized void reach(double fraction) {
        if (fraction > reported) {
            reported = fraction;
            listener.accept(fraction);
        }
    }
}
