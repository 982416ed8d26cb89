package dev.shortlist.service.deadletter;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** An input record as it came, and where it came from. */
@SuppressWarnings("ArrayRecordComponent") // Carried along, never compared.
public record Received(
        String topic, int partition, long offset, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {

    private static final int HEADER_FRAMING_BYTES = 10;

    /** About what the record takes in Kafka, with these headers. */
    public long sizeWith(Iterable<Header> headers) {
        long size = size();
        for (Header header : headers) {
            size += HEADER_FRAMING_BYTES + header.key().getBytes(UTF_8).length;
            size += header.value() == null ? 0 : header.value().length;
        }
        return size;
    }

    public int size() {
        return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
    }
}
