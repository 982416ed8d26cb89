package dev.shortlist.service.broker;

import dev.shortlist.service.config.ServiceConfig;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Consumers that only look: they join no group, commit nothing and create no topic. */
public final class Consumers {
    private Consumers() {}

    /** A consumer for assigning partitions by hand, which sees only what was committed. */
    public static KafkaConsumer<byte[], byte[]> readCommitted(ServiceConfig config) {
        Map<String, Object> properties = config.kafka("consumer");
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
}
