package dev.shortlist.schemas;

import dev.shortlist.schemas.BadRecordException.Reason;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.SchemaParseException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads Shortlist's records from the Confluent wire format, whichever compatible schema they were written with. The
 * registry is asked once for each schema. Safe to share among threads once configured.
 *
 * @param <T> the record type; {@link SpecificRecord} to read several topics with one consumer
 * @see AvroSerde the properties
 */
public final class AvroDeserializer<T extends SpecificRecord> implements Deserializer<T> {
    private final Map<Integer, RecordReader> readers = new ConcurrentHashMap<>();
    private final UnknownIds unknownIds = new UnknownIds(System::nanoTime);
    private volatile @Nullable SerdeConfig config;

    /** Creates a deserializer that {@link #configure} makes ready. */
    public AvroDeserializer() {}

    @Override
    public void configure(Map<String, ?> properties, boolean isKey) {
        config = new SerdeConfig(properties, isKey);
        readers.clear();
    }

    /**
     * Reads one value. Null stays null.
     *
     * @throws BadRecordException if the value is at fault
     * @throws RegistryException if the registry could not say what the value's schema is
     */
    @Override
    @SuppressWarnings("unchecked") // T is erased: specific.avro.value.type is how a caller has it checked.
    public @Nullable T deserialize(String topic, byte @Nullable [] value) {
        if (value == null) {
            return null;
        }
        int id = WireFormat.schemaId(value);
        RecordReader reader = readers.get(id);
        if (reader == null) {
            reader = fetchReader(id, value);
            readers.put(id, reader);
        }
        return (T) reader.read(value);
    }

    private RecordReader fetchReader(int id, byte[] value) {
        SerdeConfig configured = SerdeConfig.require(config);
        if (unknownIds.canRefuse(id, value)) {
            throw unknownSchema(id);
        }
        SpecificRecordBase expected = configured.valueType();
        try {
            return configured
                    .registry()
                    .schema(id)
                    .map(writer -> RecordReader.resolving(id, writer, expected))
                    .orElseThrow(() -> {
                        unknownIds.add(id);
                        return unknownSchema(id);
                    });
        } catch (SchemaParseException e) {
            return new RecordReader.Refusing(id, "is not an Avro schema: " + e.getMessage());
        }
    }

    private static BadRecordException unknownSchema(int id) {
        return new BadRecordException(
                Reason.UNKNOWN_SCHEMA,
                "The registry has no schema with id " + id + ". Check that the producer uses the same registry.");
    }
}
