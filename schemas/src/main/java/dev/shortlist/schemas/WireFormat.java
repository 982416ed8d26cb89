package dev.shortlist.schemas;

import dev.shortlist.schemas.BadRecordException.Reason;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;

/** The Confluent wire format: a zero byte, a four-byte schema id, then the Avro body. */
final class WireFormat {
    static final int HEADER_BYTES = 5;

    private static final String ADVICE =
            " Write it with a Schema Registry Avro serializer: a zero byte, a four-byte schema id, then the body.";

    private WireFormat() {}

    static <T> byte[] write(int schemaId, DatumWriter<T> writer, T record) throws IOException {
        var out = new ByteArrayOutputStream(96);
        out.writeBytes(ByteBuffer.allocate(HEADER_BYTES).putInt(1, schemaId).array());
        writer.write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    static int schemaId(byte[] value) {
        if (value.length == 0) {
            throw notAvro("The value is empty, but only a null value removes what its key names.");
        }
        if (value[0] == '{' || value[0] == '[') {
            throw notAvro("The value looks like JSON text, but must be Avro.");
        }
        if (value[0] != 0) {
            throw notAvro(
                    "The value starts with the byte 0x%02X, so it is not in the wire format.".formatted(value[0]));
        }
        if (value.length < HEADER_BYTES) {
            throw notAvro("The value ends within its schema id.");
        }
        int id = ByteBuffer.wrap(value).getInt(1);
        if (id < 0) {
            throw notAvro("The value has the schema id " + id + ", but no id is negative.");
        }
        return id;
    }

    private static BadRecordException notAvro(String problem) {
        return new BadRecordException(Reason.NOT_AVRO, problem + ADVICE);
    }
}
