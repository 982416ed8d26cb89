package dev.shortlist.schemas;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * An {@link AvroSerializer} and an {@link AvroDeserializer}, for values. They take the property names of Confluent's
 * serdes, so one map configures either kind:
 *
 * <ul>
 *   <li>{@code schema.registry.url}: required; several are separated by commas and tried in turn.
 *   <li>{@code auto.register.schemas} (true) and {@code use.latest.version} (false).
 *   <li>{@code specific.avro.value.type}: the one record class to accept. Without it, any of Shortlist's is read.
 *   <li>{@code basic.auth.user.info} as {@code user:password}, or the same in the URL; or {@code bearer.auth.token}.
 *   <li>{@code schema.registry.ssl.truststore.*} and {@code schema.registry.ssl.keystore.*}, as in a Kafka client.
 *   <li>{@code http.connect.timeout.ms} (2000), {@code http.read.timeout.ms} (5000), {@code max.retries} (3),
 *       {@code retries.wait.ms} (100, doubled at each retry) and {@code retries.max.wait.ms} (2000).
 * </ul>
 *
 * @param <T> the record type
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
    private final AvroSerializer<T> serializer = new AvroSerializer<>();
    private final AvroDeserializer<T> deserializer = new AvroDeserializer<>();

    /** Creates a serde that {@link #configure} makes ready. */
    public AvroSerde() {}

    /** A configured serde that reads only the given type. */
    public static <T extends SpecificRecord> AvroSerde<T> of(Class<T> type, Map<String, ?> properties) {
        Map<String, Object> typed = new HashMap<>(properties);
        typed.put(SerdeConfig.VALUE_TYPE, type);
        var serde = new AvroSerde<T>();
        serde.configure(typed, false);
        return serde;
    }

    /**
     * The name of every property that this serde reads. It passes over other names, because a Kafka client hands it the
     * client's own properties too; this set lets an application catch a misspelt one.
     */
    public static Set<String> propertyNames() {
        return SerdeConfig.names();
    }

    @Override
    public void configure(Map<String, ?> properties, boolean isKey) {
        serializer.configure(properties, isKey);
        deserializer.configure(properties, isKey);
    }

    @Override
    public Serializer<T> serializer() {
        return serializer;
    }

    @Override
    public Deserializer<T> deserializer() {
        return deserializer;
    }
}
