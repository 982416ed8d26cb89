package dev.shortlist.simulator.people;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How long things took in a run, in market time. A figure is null where there was nothing to measure.
 *
 * @param medianWaitSeconds from a pass to its hire
 * @param jobsFilled the employers whose every place was taken
 * @param medianTimeToFillSeconds from such an employer's arrival to their last hire
 */
public record Delays(
        @Nullable Double medianWaitSeconds,
        @Nullable Double longestWaitSeconds,
        int jobsFilled,
        @Nullable Double medianTimeToFillSeconds) {
    public static Delays of(List<MarketResult> results) {
        double[] waits = sortedSeconds(results, MarketResult::waits);
        double[] fills = sortedSeconds(results, MarketResult::timesToFill);
        return new Delays(
                median(waits), waits.length == 0 ? null : waits[waits.length - 1], fills.length, median(fills));
    }

    private static double[] sortedSeconds(List<MarketResult> results, Function<MarketResult, List<Long>> millis) {
        return results.stream()
                .map(millis)
                .flatMap(List::stream)
                .mapToDouble(time -> time / 1000.0)
                .sorted()
                .toArray();
    }

    private static @Nullable Double median(double[] sorted) {
        return sorted.length == 0 ? null : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
