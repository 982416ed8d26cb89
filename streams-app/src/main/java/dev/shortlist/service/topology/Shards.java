package dev.shortlist.service.topology;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The partitions that are loaded and running on this instance. */
final class Shards {
    private final Map<Integer, Shard> running = new ConcurrentHashMap<>();

    void add(Shard shard) {
        running.put(shard.partition(), shard);
    }

    /** Another thread may have taken the partition over already. */
    void remove(Shard shard) {
        running.remove(shard.partition(), shard);
    }

    Map<Integer, Shard> byPartition() {
        return Map.copyOf(running);
    }
}
