package dev.shortlist.service.wire;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/** A value that is already serialized, and the topic that it is for. Null bytes make a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // Carried along, never compared.
public record Parcel(String topic, byte @Nullable [] bytes) {
    public static final Serde<Parcel> SERDE = Serdes.serdeFrom((topic, parcel) -> parcel.bytes(), Parcel::new);
}
