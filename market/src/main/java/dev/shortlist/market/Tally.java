package dev.shortlist.market;

/** Counts of what happened in a round, or in a market's whole life. A pair counts once, as what it last came to. */
public record Tally(
        long interviews, long passed, long failed, long declined, long expired, long matches, double matchedWeight) {
    public static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0, 0);
    public static final Tally INTERVIEW = new Tally(1, 0, 0, 0, 0, 0, 0);

    public static Tally match(double weight) {
        return new Tally(0, 0, 0, 0, 0, 1, weight);
    }

    public Tally plus(Tally other) {
        return new Tally(
                interviews + other.interviews,
                passed + other.passed,
                failed + other.failed,
                declined + other.declined,
                expired + other.expired,
                matches + other.matches,
                matchedWeight + other.matchedWeight);
    }
}
