package dev.shortlist.service.topology;

import dev.shortlist.schemas.Topic;
import dev.shortlist.service.config.ServiceConfig;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology. The names of its store and internal topics are part of what a release has stored.
 *
 * <pre>
 * inputs --&gt; intake --&gt; by-market --&gt; markets --&gt; recommendations, matches, rounds
 *              |                        |  |
 *              +--&gt; dead-letters &lt;------+  +-- store: markets
 * </pre>
 */
final class MarketTopology {
    static final String BY_MARKET = "by-market";
    static final String STORE = "markets";

    // The two nodes after the intake, which forwards to one by name: filters would cost every record two more hops.
    static final String DEAD_LETTERS = "dead-letters";
    static final String RE_KEY = BY_MARKET + "-repartition-filter";

    private MarketTopology() {}

    static String byMarketTopic(ServiceConfig config) {
        return config.applicationId() + "-" + BY_MARKET + "-repartition";
    }

    static Topology build(Parts parts, int partitions) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.ByteArray(), Serdes.ByteArray()));
        List<String> inputs =
                parts.config().topics().inputs().stream().map(Topic::name).toList();

        KStream<byte[], Parcel> checked = builder.stream(
                        inputs,
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                                // A record without a timestamp loses to every other, and must not stop the stream.
                                .withTimestampExtractor((record, previous) -> Math.max(0, record.timestamp()))
                                .withName("inputs"))
                .process(() -> new Intake(parts), Named.as("intake"));
        send(checked, DEAD_LETTERS);

        KStream<byte[], Parcel> published = checked.repartition(Repartitioned.with(Serdes.ByteArray(), Parcel.SERDE)
                        .withName(BY_MARKET)
                        .withNumberOfPartitions(partitions))
                .process(() -> new MarketProcessor(parts), Named.as("markets"), STORE);
        send(published, "outputs");
        return builder.build();
    }

    private static void send(KStream<byte[], Parcel> parcels, String name) {
        parcels.to(
                (key, parcel, context) -> parcel.topic(),
                Produced.with(Serdes.ByteArray(), Parcel.SERDE).withName(name));
    }
}
