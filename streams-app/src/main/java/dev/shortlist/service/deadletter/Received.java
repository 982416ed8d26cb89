package dev.shortlist.service.deadletter;

import org.jspecify.annotations.Nullable;

/** An input record as it came, and where it came from. */
@SuppressWarnings("ArrayRecordComponent") // Carried along, never compared.
public record Received(
        String topic, int partition, long offset, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {

    public int size() {
        return (key == null ? 0 : key.length) + (value == null ? 0 : value.length);
    }
}
