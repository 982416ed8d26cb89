package dev.shortlist.matching.solver;

/** Arithmetic for inner loops, where Java 17 compiles {@link Math#max(long, long)} to a branch that mispredicts. */
final class Longs {
    private Longs() {}

    /** The greater of two numbers whose difference does not overflow. */
    static long max(long a, long b) {
        long difference = a - b;
        return a - (difference & (difference >> 63));
    }
}
