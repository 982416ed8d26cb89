package dev.shortlist.schemas;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * Remembers for a moment which ids the registry did not have, so that a flood of garbage costs few requests.
 *
 * <p>Ids are handed out in sequence, so one that was unknown can be registered at any time. The memory therefore never
 * answers for a value that starts as every record of ours does, with a market id: the registry is asked again.
 */
final class UnknownIds {
    static final Duration MEMORY = Duration.ofSeconds(1);
    private static final int MAX_IDS = 10_000;

    private final Map<Integer, Long> missedAt = new ConcurrentHashMap<>();
    private final LongSupplier nanoTime;

    UnknownIds(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    void add(int id) {
        if (missedAt.size() >= MAX_IDS) {
            missedAt.clear();
        }
        missedAt.put(id, nanoTime.getAsLong());
    }

    boolean canRefuse(int id, byte[] value) {
        Long then = missedAt.get(id);
        return then != null && nanoTime.getAsLong() - then < MEMORY.toNanos() && !startsWithAnId(value);
    }

    private static boolean startsWithAnId(byte[] value) {
        try {
            return !new StrictDecoder(value).readString().isEmpty();
        } catch (BadRecordException e) {
            return false;
        }
    }
}
