package dev.shortlist.matching;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;

/** The options of a {@link Planner}, already checked. */
record Options(
        Strategy strategy,
        int freelancerCap,
        int employerCap,
        long seed,
        OptionalInt realizations,
        double effort,
        Duration timeBudget,
        double minGain,
        int threads,
        DoubleConsumer progress) {

    int cap(Side side) {
        return side == Side.FREELANCER ? freelancerCap : employerCap;
    }

    int largerCap() {
        return Math.max(freelancerCap, employerCap);
    }
}
