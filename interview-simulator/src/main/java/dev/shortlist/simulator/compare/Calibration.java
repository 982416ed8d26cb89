package dev.shortlist.simulator.compare;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.RecordedOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Stated probabilities beside recorded outcomes, over the pairs that passed or failed.
 *
 * @param bins about ten groups of equal size, by rising probability
 * @param auc the chance that a pair that passed was rated above one that failed; 0.5 is no better than a coin
 */
public record Calibration(Bin overall, List<Bin> bins, double auc) {
    private static final int BINS = 10;
    private static final int SMALLEST_BIN = 20;
    private static final double Z = 1.96;

    /** Pairs with their mean stated probability, and how many of them passed. */
    public record Bin(long pairs, double stated, long passed) {
        private static final Bin EMPTY = new Bin(0, 0, 0);

        public double actual() {
            return (double) passed / pairs;
        }

        /** The lower end of the Wilson 95% interval of the actual rate. */
        public double low() {
            return wilson(-Z);
        }

        public double high() {
            return wilson(Z);
        }

        private double wilson(double z) {
            double centre = passed + z * z / 2;
            return (centre + z * Math.sqrt(passed * (1 - actual()) + z * z / 4)) / (pairs + z * z);
        }

        private Bin plus(Bin other) {
            long both = pairs + other.pairs;
            return new Bin(both, (stated * pairs + other.stated * other.pairs) / both, passed + other.passed);
        }
    }

    public Calibration {
        bins = List.copyOf(bins);
    }

    static Optional<Calibration> of(List<MarketData> markets, double defaultProbability) {
        Map<Double, Bin> byProbability = new TreeMap<>();
        for (MarketData market : markets) {
            for (int pair = 0; pair < market.size(); pair++) {
                RecordedOutcome outcome = market.outcome(pair);
                if (outcome == RecordedOutcome.PASSED || outcome == RecordedOutcome.FAILED) {
                    double stated = market.probability(pair, defaultProbability);
                    byProbability.merge(
                            stated, new Bin(1, stated, outcome == RecordedOutcome.PASSED ? 1 : 0), Bin::plus);
                }
            }
        }
        List<Bin> rising = List.copyOf(byProbability.values());
        return rising.stream()
                .reduce(Bin::plus)
                .map(all -> new Calibration(all, grouped(rising, all), auc(rising, all)));
    }

    /** Pairs of equal probability stay together, since any split of them would be arbitrary. */
    private static List<Bin> grouped(List<Bin> rising, Bin all) {
        long size = Math.max(SMALLEST_BIN, all.pairs / BINS);
        List<Bin> bins = new ArrayList<>();
        Bin filling = Bin.EMPTY;
        long left = all.pairs;
        for (Bin next : rising) {
            filling = filling.plus(next);
            left -= next.pairs;
            if (left == 0 || (filling.pairs >= size && left >= size / 2)) {
                bins.add(filling);
                filling = Bin.EMPTY;
            }
        }
        return bins;
    }

    private static double auc(List<Bin> rising, Bin all) {
        double ordered = 0;
        long failedBelow = 0;
        for (Bin bin : rising) {
            long failed = bin.pairs - bin.passed;
            ordered += bin.passed * (failedBelow + failed / 2.0);
            failedBelow += failed;
        }
        return all.passed == 0 || failedBelow == 0 ? 0.5 : ordered / all.passed / failedBelow;
    }
}
