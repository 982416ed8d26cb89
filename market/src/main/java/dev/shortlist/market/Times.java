package dev.shortlist.market;

/** The two ends of time. */
public final class Times {
    /** Earlier than any time: what is due then waits for nothing, and what is stamped so loses to everything. */
    public static final long EARLIEST = Long.MIN_VALUE;

    /** Later than any time. */
    public static final long NEVER = Long.MAX_VALUE;

    private Times() {}

    /** The time that is {@code millis} after {@code time}, which is never if {@code time} is. */
    public static long after(long time, long millis) {
        return time == NEVER ? NEVER : time + millis;
    }
}
