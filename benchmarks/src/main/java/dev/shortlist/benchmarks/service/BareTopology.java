package dev.shortlist.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.service.config.ServiceConfig;
import dev.shortlist.service.engine.StreamsProperties;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * The yardstick for ingest: one re-key and one store write, exactly once, with the service's own Kafka settings. It
 * decodes and checks nothing, and takes the market from the key.
 */
public final class BareTopology {
    static final String APPLICATION = "bare";
    private static final String STORE = "edges";

    private BareTopology() {}

    /** Takes the bootstrap servers, the topic prefix and the state directory. */
    public static void main(String[] args) {
        ServiceConfig config = ServiceConfig.of(Map.of(
                "bootstrap-servers",
                args[0],
                "topic-prefix",
                args[1],
                "state-dir",
                args[2],
                "application-id",
                APPLICATION));
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.ByteArray(), Serdes.ByteArray()));
        builder.stream(config.topics().edges().name(), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .map((key, value) ->
                        KeyValue.pair(key.substring(0, key.indexOf('/')).getBytes(UTF_8), value))
                .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withName("by-market"))
                .process(Write::new, STORE);
        new KafkaStreams(builder.build(), StreamsProperties.of(config)).start();
    }

    private static final class Write extends ContextualProcessor<byte[], byte[], Void, Void> {
        @Override
        public void process(Record<byte[], byte[]> record) {
            // The value names its pair, so it serves as a unique key.
            context().<KeyValueStore<byte[], byte[]>>getStateStore(STORE).put(record.value(), record.value());
        }
    }
}
