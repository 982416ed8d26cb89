package dev.shortlist.cli.service;

import dev.shortlist.data.MarketData;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.simulator.generate.Generators;
import dev.shortlist.simulator.people.Behaviour;
import dev.shortlist.simulator.people.Scenario;
import dev.shortlist.simulator.replay.Connection;
import dev.shortlist.simulator.replay.Replay;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The market that the demo leaves running: in live mode, with a day every four seconds. */
final class LiveMarket {
    private static final double SPEED = 21_600;
    private static final int PEOPLE_A_SIDE = 300;

    private LiveMarket() {}

    static void run(Scenario played, Connection connection) {
        Map<Setting, String> settings = new EnumMap<>(Map.of(
                Setting.PLAN_INTERVAL, "1h",
                Setting.INTERVIEW_TTL, "4d",
                Setting.RETENTION, "20d"));
        settings.putAll(played.overrides());
        settings.put(Setting.MODE, "live");
        Set<String> taken = played.markets().stream().map(MarketData::name).collect(Collectors.toSet());
        String name = "live";
        for (int attempt = 2; taken.contains(name); attempt++) {
            name = "live-" + attempt;
        }
        MarketData market = renamed(
                Generators.labor(PEOPLE_A_SIDE, PEOPLE_A_SIDE, played.settings().seed()), name);
        new Replay(new Scenario(List.of(market), settings, Scenario.UNTIL_IDLE, Behaviour.LIFELIKE), connection)
                .speed(SPEED)
                .runEndlessly();
    }

    private static MarketData renamed(MarketData market, String name) {
        MarketData.Builder copy = MarketData.builder(name);
        for (int pair = 0; pair < market.size(); pair++) {
            copy.pair(
                    market.freelancer(pair),
                    market.employer(pair),
                    market.weight(pair),
                    market.probability(pair, Double.NaN));
        }
        return copy.build();
    }
}
