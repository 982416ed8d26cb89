package dev.shortlist.service.wire;

import dev.shortlist.service.deadletter.DeadLetter;
import dev.shortlist.service.deadletter.Received;
import dev.shortlist.service.metrics.Meters;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns refusals into records for the dead-letter topic. */
public final class Refusals {
    private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);
    private static final long QUIET_MILLIS = TimeUnit.SECONDS.toMillis(10);

    private final String topic;
    private final int maxBytes;
    private final Meters meters;
    private final AtomicLong loggedAt = new AtomicLong(-QUIET_MILLIS);

    public Refusals(String topic, int maxBytes, Meters meters) {
        this.topic = topic;
        this.maxBytes = maxBytes;
        this.meters = meters;
    }

    public Record<byte[], Parcel> letter(Refusal refusal, Received source, Headers headers, long now) {
        DeadLetter letter =
                DeadLetter.of(refusal.reason(), String.valueOf(refusal.getMessage()), source, headers, maxBytes);
        meters.deadLetters(refusal.reason()).increment();
        long before = loggedAt.get();
        if (now - before >= QUIET_MILLIS && loggedAt.compareAndSet(before, now)) {
            LOG.warn(
                    "Refused {}-{} at offset {} ({}). For this and any others, run: shortlist dead-letters",
                    source.topic(),
                    source.partition(),
                    source.offset(),
                    refusal.reason());
        }
        return new Record<>(
                letter.source().key(), new Parcel(topic, letter.source().value()), now, letter.headers());
    }
}
