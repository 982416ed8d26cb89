package dev.shortlist.simulator.people;

import dev.shortlist.data.BadInputException;
import dev.shortlist.data.MarketData;
import dev.shortlist.data.Text;
import dev.shortlist.market.Limits;
import dev.shortlist.market.Setting;
import dev.shortlist.market.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What to play, in process or through Kafka.
 *
 * @param overrides the settings that differ from the defaults
 * @param rounds how many rounds to play in each market, or {@link #UNTIL_IDLE}
 */
public record Scenario(List<MarketData> markets, Map<Setting, String> overrides, int rounds, Behaviour behaviour) {
    /** Plays until no market has anything left to offer. */
    public static final int UNTIL_IDLE = Integer.MAX_VALUE;

    public Scenario {
        markets = List.copyOf(markets);
        overrides = Map.copyOf(overrides);
        for (MarketData market : markets) {
            if (market.size() > Limits.MAX_PAIRS) {
                throw new BadInputException(Text.format(
                        "the market %s has %,d pairs, but the service takes at most %,d. Split it.",
                        Text.quoted(market.name()), market.size(), Limits.MAX_PAIRS));
            }
        }
        if (rounds < 1) {
            throw new BadInputException("rounds is " + rounds + ", but must be at least 1.");
        }
    }

    public Settings settings() {
        return Settings.DEFAULTS.with(overrides);
    }

    /** The time of the first pair in any market, from which all markets count. */
    long origin() {
        return markets.stream()
                .flatMapToLong(market -> IntStream.range(0, market.size()).mapToLong(market::time))
                .min()
                .orElse(0);
    }
}
