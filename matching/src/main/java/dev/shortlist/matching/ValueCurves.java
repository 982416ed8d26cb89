package dev.shortlist.matching;

import java.util.Arrays;

/**
 * For each person, the distribution of their marginal value: the best offer that their pairs make them, or with
 * capacity c the c-th best. Offers are taken to be independent.
 *
 * <p>A distribution is kept as a curve: its cumulative probabilities at {@link #LEVELS} evenly spaced values, from 0 to
 * the person's heaviest weight.
 */
final class ValueCurves {
    static final int LEVELS = 12;

    /** Makes the logistic function follow the normal distribution. */
    private static final float PROBIT = 1.7f;

    private final int[] capacity;
    /** With capacity 1, the chance that no offer is above a level. With more, the mean number of offers that are. */
    private final float[] total;
    /** The variance of that number. */
    private final float[] variance;

    ValueCurves(People people) {
        capacity = people.capacity;
        total = new float[people.size() * LEVELS];
        variance = new float[Arrays.stream(capacity).anyMatch(units -> units > 1) ? total.length : 0];
    }

    /** Forgets the person's offers. */
    void clear(int person) {
        int at = person * LEVELS;
        Arrays.fill(total, at, at + LEVELS, capacity[person] > 1 ? 0 : 1);
        if (capacity[person] > 1) {
            Arrays.fill(variance, at, at + LEVELS, 0);
        }
    }

    /** Counts the offer whose curve starts at {@code offers[offer]}. */
    void add(int person, float[] offers, int offer) {
        int at = person * LEVELS;
        if (capacity[person] > 1) {
            for (int level = 0; level < LEVELS; level++) {
                float below = offers[offer + level];
                total[at + level] += 1 - below;
                variance[at + level] += below * (1 - below);
            }
        } else {
            for (int level = 0; level < LEVELS; level++) {
                total[at + level] *= offers[offer + level];
            }
        }
    }

    /** Writes the person's curve as it would be without one of their offers, to {@code curve} from {@code to} on. */
    void without(int person, float[] offers, int offer, float[] curve, int to) {
        int at = person * LEVELS;
        if (capacity[person] > 1) {
            float previous = 0;
            for (int level = 0; level < LEVELS; level++) {
                float below = offers[offer + level];
                float mean = total[at + level] - (1 - below);
                float spread = variance[at + level] - below * (1 - below);
                previous = Math.max(previous, fewerThan(capacity[person], mean, spread));
                curve[to + level] = previous;
            }
        } else {
            for (int level = 0; level < LEVELS; level++) {
                curve[to + level] = total[at + level] / offers[offer + level];
            }
        }
    }

    /** The normal approximation, at the same cost for any capacity. StrictMath keeps plans the same on every machine. */
    private static float fewerThan(int count, float mean, float variance) {
        double z = (count - 0.5 - mean) / Math.sqrt(Math.max(variance, 1e-4f));
        return z > 10 ? 1 : (float) (1 / (1 + StrictMath.exp(-PROBIT * z)));
    }
}
