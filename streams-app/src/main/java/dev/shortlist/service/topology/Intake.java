package dev.shortlist.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.market.Command;
import dev.shortlist.service.deadletter.Received;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Checks each input record, and sends it on keyed by its market or to the dead-letter topic. */
final class Intake extends ContextualProcessor<byte[], byte[], byte[], Parcel> {
    private final Parts parts;

    Intake(Parts parts) {
        this.parts = parts;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata from = context().recordMetadata().orElseThrow();
        Received received = new Received(
                from.topic(), from.partition(), from.offset(), record.timestamp(), record.key(), record.value());
        // What goes on is stamped with our clock: the broker could refuse a timestamp that a producer chose.
        long now = context().currentSystemTimeMs();
        InputDecoder.Addressed input;
        try {
            input = parts.decoder().decode(received, record.headers());
        } catch (Refusal refusal) {
            context()
                    .forward(
                            parts.refusals().letter(refusal, received, record.headers(), now),
                            MarketTopology.DEAD_LETTERS);
            return;
        }
        parts.meters().records().increment();
        if (input.command() instanceof Command.Outcome outcome && outcome.result() != null) {
            parts.meters().outcomes(outcome.result()).increment();
        }
        Parcel parcel = new Parcel(MarketTopology.BY_MARKET, parts.envelope().wrap(input.command(), received));
        context()
                .forward(
                        new Record<>(input.market().getBytes(UTF_8), parcel, now, record.headers()),
                        MarketTopology.RE_KEY);
    }
}
