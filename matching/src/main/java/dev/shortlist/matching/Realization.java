package dev.shortlist.matching;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;

/**
 * One random draw of which pairs would pass. A pair's fate is a hash of the seed and its index, so that any thread can
 * look at any subset of the pairs and see the same draw.
 */
record Realization(long seed) {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** The draw with this number in the series that the seed names. */
    static Realization of(long series, int number) {
        return new Realization(hash(hash(series, 0), number));
    }

    /** A number in [0, 2^53). The pair passes if it is under the pair's {@link #threshold}. */
    long luck(int pair) {
        return hash(seed, pair) >>> 11;
    }

    static long threshold(double probability) {
        return (long) Math.ceil(probability * 0x1p53);
    }

    SplittableRandom ties() {
        return new SplittableRandom(hash(seed, -2));
    }

    private static long hash(long seed, int index) {
        return HashCommon.murmurHash3(seed + GOLDEN_GAMMA * (index + 1L));
    }
}
