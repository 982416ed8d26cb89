package dev.shortlist.service.broker;

import dev.shortlist.service.config.ServiceConfig;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** The topic settings that bound how long Kafka keeps an erased person. By its defaults, that can be for ever. */
public final class Compaction {
    /** A tombstone's key still names the person, but a reader that is further behind than this misses the deletion. */
    private static final Duration TOMBSTONES_STAY = Duration.ofDays(1);

    private Compaction() {}

    /** Kafka also closes a compacted topic's newest segment by this lag, at the first write after it. */
    static Map<String, String> ofOutputs(ServiceConfig config) {
        return Map.of(
                TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                Long.toString(config.compactionDelay().toMillis()),
                TopicConfig.DELETE_RETENTION_MS_CONFIG,
                Long.toString(TOMBSTONES_STAY.toMillis()));
    }

    /** What is purged from the re-key topic leaves the disk only with its whole segment. */
    public static Map<String, String> ofInternalTopics(ServiceConfig config) {
        Map<String, String> settings = new HashMap<>(ofOutputs(config));
        settings.put(
                TopicConfig.SEGMENT_MS_CONFIG,
                Long.toString(config.compactionDelay().toMillis()));
        return settings;
    }
}
