package dev.shortlist.simulator.people;

import java.util.List;

/**
 * A run in figures, counted from what its people were sent and what they answered.
 *
 * <p>The omniscient optimum is the best matching, within capacities, of every pair that the market was told of and that
 * would pass if it met. It knows no cap, no budget, no round and no deadline, and nobody declines on it or leaves too
 * early for it. So no run can beat it, and every friction lowers the share instead of the yardstick.
 *
 * <p>The reachable optimum leaves out the pairs that nobody could have hired: those that are declined or never answered,
 * those whose answer, asked for at once, comes after the interview has expired or someone has left, and those who would
 * refuse their match. Where contracts end, neither optimum is bound by a freelancer's capacity.
 *
 * @param pairs the pairs that the markets were told of before their last round closed
 * @param rounds the most rounds that any market closed
 * @param interviews the interviews that were offered, whether or not they were held
 * @param matches the hires: the matches that were not refused, with the direct hires and the completed contracts
 * @param refused the matches that their people turn down, even if the run ends before they say so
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
        long withdrawn,
        long matches,
        double matchedWeight,
        long directHires,
        long refused,
        long completed,
        long omniscientMatches,
        double omniscientWeight,
        long reachableMatches,
        double reachableWeight,
        int maxOpenInterviews) {
    private static final Summary NONE = new Summary(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    public static Summary of(List<MarketResult> results) {
        return results.stream().map(MarketResult::summary).reduce(NONE, Summary::plus);
    }

    /** The matched weight as a share of the omniscient optimum; 1 where there was nothing to be had. */
    public double share() {
        return omniscientWeight == 0 ? 1 : matchedWeight / omniscientWeight;
    }

    /** The matched weight as a share of the reachable optimum; 1 where there was nothing to be had. */
    public double reachableShare() {
        return reachableWeight == 0 ? 1 : matchedWeight / reachableWeight;
    }

    /** The interviews that took place. */
    public long held() {
        return passed + failed;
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
                withdrawn + other.withdrawn,
                matches + other.matches,
                matchedWeight + other.matchedWeight,
                directHires + other.directHires,
                refused + other.refused,
                completed + other.completed,
                omniscientMatches + other.omniscientMatches,
                omniscientWeight + other.omniscientWeight,
                reachableMatches + other.reachableMatches,
                reachableWeight + other.reachableWeight,
                Math.max(maxOpenInterviews, other.maxOpenInterviews));
    }
}
