package dev.shortlist.matching.solver;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;

/** The Fisher-Yates shuffle, for the generator that the JDK's and fastutil's shuffles do not take. */
public final class Shuffle {
    private Shuffle() {}

    /** Shuffles the first {@code count} values, and returns the same array. */
    public static int[] inPlace(int[] values, int count, SplittableRandom random) {
        for (int i = count - 1; i > 0; i--) {
            IntArrays.swap(values, i, below(i + 1, random));
        }
        return values;
    }

    /** Multiplies where {@link SplittableRandom#nextInt(int)} divides. The bias is under bound / 2^32. */
    static int below(int bound, SplittableRandom random) {
        return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
    }
}
