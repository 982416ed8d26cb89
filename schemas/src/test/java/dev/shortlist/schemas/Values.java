package dev.shortlist.schemas;

import dev.shortlist.avro.CompatibilityEdge;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Values as other people's producers would write them, made without our serializer. */
final class Values {
    static final CompatibilityEdge EDGE = new CompatibilityEdge("design", "ada", "acme", 2.5, 0.4, false);
    static final byte[] EDGE_WITH_ID_1 = value(1, out -> new GenericDatumWriter<>(EDGE.getSchema()).write(EDGE, out));

    interface Body {
        void writeTo(BinaryEncoder out) throws IOException;
    }

    private Values() {}

    static byte[] value(int id, Body body) {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        try {
            body.writeTo(EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A record with the ids of {@link #EDGE} and these other fields. */
    static byte[] value(int id, Schema schema, Map<String, Object> fields) {
        var record = new GenericRecordBuilder(schema)
                .set("marketId", "design")
                .set("freelancerId", "ada")
                .set("employerId", "acme");
        fields.forEach(record::set);
        return value(id, out -> new GenericDatumWriter<>(schema).write(record.build(), out));
    }

    static void writeIds(BinaryEncoder out) throws IOException {
        out.writeString("design");
        out.writeString("ada");
        out.writeString("acme");
    }

    /** The start of a schema for a pair. */
    static SchemaBuilder.FieldAssembler<Schema> pairSchema(String name) {
        return SchemaBuilder.record(name)
                .namespace("dev.shortlist.avro")
                .fields()
                .requiredString("marketId")
                .requiredString("freelancerId")
                .requiredString("employerId");
    }

    /** An edge's ids and one more field, which we do not know. */
    static Schema edgeWithExtra(Schema type) {
        return pairSchema("CompatibilityEdge")
                .name("extra")
                .type(type)
                .noDefault()
                .endRecord();
    }

    static CompatibilityEdge readEdge(Map<String, ?> properties, byte[] value) {
        return AvroSerde.of(CompatibilityEdge.class, properties).deserializer().deserialize("edges", value);
    }
}
