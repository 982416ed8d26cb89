package dev.shortlist.simulator.people;

import java.util.List;

/**
 * A run in figures, counted from what its subscribers received.
 *
 * <p>The omniscient optimum is the best matching, within capacities, of every pair that the market was told of and that
 * would pass if it met. It knows no cap, no budget, no round and no deadline, and nobody declines on it or leaves too
 * early for it. So no run can beat it, and every friction lowers the share instead of the yardstick.
 *
 * @param pairs the pairs that the markets were told of before their last round closed
 * @param rounds the most rounds that any market closed
 * @param interviews the pairs that appeared on a list, whether or not they met
 * @param maxOpenInterviews the longest list that anyone was sent
 */
public record Summary(
        int markets,
        long pairs,
        int rounds,
        long interviews,
        long passed,
        long failed,
        long declined,
        long expired,
        long matches,
        double matchedWeight,
        long omniscientMatches,
        double omniscientWeight,
        int maxOpenInterviews) {
    private static final Summary NONE = new Summary(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    public static Summary of(List<MarketResult> results) {
        return results.stream().map(MarketResult::summary).reduce(NONE, Summary::plus);
    }

    /** The matched weight as a share of the omniscient optimum; 1 where there was nothing to be had. */
    public double share() {
        return omniscientWeight == 0 ? 1 : matchedWeight / omniscientWeight;
    }

    private Summary plus(Summary other) {
        return new Summary(
                markets + other.markets,
                pairs + other.pairs,
                Math.max(rounds, other.rounds),
                interviews + other.interviews,
                passed + other.passed,
                failed + other.failed,
                declined + other.declined,
                expired + other.expired,
                matches + other.matches,
                matchedWeight + other.matchedWeight,
                omniscientMatches + other.omniscientMatches,
                omniscientWeight + other.omniscientWeight,
                Math.max(maxOpenInterviews, other.maxOpenInterviews));
    }
}
