package dev.shortlist.service.http;

import dev.shortlist.market.view.Census;
import dev.shortlist.market.view.Inspector;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A census reads every pair, and holds up the market's partition meanwhile. Each is reused for twenty times as long as
 * it took, so that no number of open dashboards costs a market more than a twentieth of its time.
 */
final class Censuses {
    private static final int REUSE_FACTOR = 20;

    private record Taken(Census census, long goodUntil) {}

    private final Map<String, Taken> recent = new ConcurrentHashMap<>();

    Census of(String id, Inspector market) {
        long start = System.nanoTime();
        recent.values().removeIf(taken -> start - taken.goodUntil() > 0);
        return recent.computeIfAbsent(id, key -> {
                    Census census = market.census();
                    return new Taken(census, start + REUSE_FACTOR * (System.nanoTime() - start));
                })
                .census();
    }
}
