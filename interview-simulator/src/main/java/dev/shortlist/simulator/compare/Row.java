package dev.shortlist.simulator.compare;

import dev.shortlist.matching.Estimate;
import dev.shortlist.matching.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * What to expect of one strategy at one cap, in one round, over all markets.
 *
 * @param budget the round budget; above the cap, slots are refilled as outcomes arrive
 * @param share the matched weight as a share of the omniscient optimum
 * @param recorded what the file's own outcomes would have given, if every pair has one
 */
public record Row(
        Strategy strategy,
        int cap,
        int budget,
        Estimate share,
        double weight,
        double hires,
        double interviews,
        Spread freelancers,
        Spread employers,
        @Nullable Recorded recorded) {
    /** The hires that the recorded outcomes give, and their weight's share of the best that those outcomes allow. */
    public record Recorded(long hires, double share) {}

    public boolean refills() {
        return budget > cap;
    }

    /** The strategy's label, which says so if it refills. */
    public String label() {
        return strategy.label() + (refills() ? "+refills" : "");
    }

    /** NaN if there is no hire. */
    public double interviewsPerHire() {
        return hires == 0 ? Double.NaN : interviews / hires;
    }
}
