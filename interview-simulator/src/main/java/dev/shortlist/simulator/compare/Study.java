package dev.shortlist.simulator.compare;

import dev.shortlist.data.MarketData;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import java.util.List;
import java.util.Map;

/**
 * What to compare.
 *
 * @param overrides settings that hold for every strategy
 * @param budgetFactor the round budget of the sampler with refills, as a multiple of the cap; 1 leaves it out
 * @param draws the draws on which plans are scored
 * @param refillDraws how many of those draws the sampler with refills plays, each with several plans of its own
 */
public record Study(
        List<MarketData> markets,
        Map<Setting, String> overrides,
        List<Integer> caps,
        int budgetFactor,
        int draws,
        int refillDraws) {
    public Study {
        markets = List.copyOf(markets);
        overrides = Map.copyOf(overrides);
        caps = caps.stream().distinct().sorted().toList();
        refillDraws = Math.min(refillDraws, draws);
    }

    /** A small market varies more from draw to draw, and costs less. */
    public static int usualDraws(List<MarketData> markets) {
        return (int) Math.max(20, Math.min(2000, 6_000_000 / pairs(markets)));
    }

    public static int usualRefillDraws(List<MarketData> markets) {
        return (int) Math.max(3, Math.min(30, 120_000 / pairs(markets)));
    }

    public Settings settings() {
        return Settings.DEFAULTS.with(overrides);
    }

    public long pairs() {
        return pairs(markets);
    }

    private static long pairs(List<MarketData> markets) {
        return MarketData.pairsIn(markets);
    }
}
