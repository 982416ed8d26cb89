package dev.shortlist.simulator.report;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;

/** A linear axis with its labelled ticks. */
record Axis(String title, double from, double to, List<Double> ticks, DoubleFunction<String> label) {
    private static final int MOST_STEPS = 6;

    /** The axis with round ticks, at least {@code finestStep} apart, that covers these values. */
    static Axis covering(String title, double least, double most, double finestStep, DoubleFunction<String> label) {
        double step = roundUp(Math.max(finestStep, (most - least) / MOST_STEPS));
        long first = (long) Math.floor(least / step + 1e-9);
        long last = (long) Math.ceil(most / step - 1e-9);
        if (first == last) {
            // All values are the same. Downwards where there is room, so that a share never passes 100%.
            first = Math.max(0, first - 1);
            last = first + 1;
        }
        List<Double> ticks =
                LongStream.rangeClosed(first, last).mapToObj(i -> i * step).toList();
        return new Axis(title, first * step, last * step, ticks, label);
    }

    /** From 0 at the axis's start to 1 at its end. */
    double fraction(double value) {
        return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    private static double roundUp(double step) {
        double power = Math.pow(10, Math.floor(Math.log10(step)));
        for (int multiple : new int[] {1, 2, 5}) {
            if (step <= multiple * power * (1 + 1e-9)) {
                return multiple * power;
            }
        }
        return 10 * power;
    }
}
