package dev.shortlist.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.market.Event;
import dev.shortlist.market.Output;
import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Limits;
import dev.shortlist.service.hosting.Shard;
import dev.shortlist.service.hosting.Shards;
import dev.shortlist.service.metrics.Meters;
import dev.shortlist.service.wire.Envelope;
import dev.shortlist.service.wire.OutputEncoder;
import dev.shortlist.service.wire.Parcel;
import dev.shortlist.service.wire.Refusal;
import dev.shortlist.service.wire.Refusals;
import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hosts the markets of one partition. They live in memory and write through to the store. When a transaction aborts,
 * Kafka Streams closes the task and starts it again, so memory is rebuilt from what was committed.
 */
final class MarketProcessor extends ContextualProcessor<byte[], Parcel, byte[], Parcel> {
    static final Duration TICK = Duration.ofMillis(100);

    private static final Logger LOG = LoggerFactory.getLogger(MarketProcessor.class);

    private final Shards shards;
    private final Envelope envelope;
    private final OutputEncoder encoder;
    private final Refusals refusals;
    private final Meters meters;
    private @Nullable Shard shard;
    private @Nullable Cancellable ticks;

    MarketProcessor(Shards shards, Envelope envelope, OutputEncoder encoder, Refusals refusals, Meters meters) {
        this.shards = shards;
        this.envelope = envelope;
        this.encoder = encoder;
        this.refusals = refusals;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<byte[], Parcel> context) {
        super.init(context);
        long now = context.currentSystemTimeMs();
        shard = shards.open(
                context.taskId().partition(),
                this::outputOf,
                loading -> store().forEachMarket((id, entries) -> loading.restore(id, entries, now)));
        ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, shard::tick);
    }

    @Override
    public void process(Record<byte[], Parcel> record) {
        Shard markets = Objects.requireNonNull(shard);
        String id = new String(record.key(), UTF_8);
        byte[] wrapped = Objects.requireNonNull(record.value().bytes());
        long now = context().currentSystemTimeMs();
        if (!markets.accept(id, envelope.command(wrapped), now)) {
            Refusal full = Refusal.marketFull(id, markets.maxPairs());
            context().forward(refusals.letter(full, envelope.source(wrapped), record.headers(), now));
        }
    }

    private Output outputOf(String id) {
        MarketStore store = store();
        byte[] prefix = MarketStore.prefix(id);
        return new Output() {
            @Override
            public void store(byte[] key, byte @Nullable [] value) {
                store.put(prefix, key, value);
            }

            @Override
            public void publish(Event event) {
                context().forward(encoder.encode(id, event, context().currentSystemTimeMs()));
                meters.published(event);
                if (event instanceof Report report) {
                    log(id, report);
                }
            }
        };
    }

    private static void log(String id, Report report) {
        boolean plan = report.kind() == Report.Kind.PLANNED;
        LOG.info(
                "Market {}, round {} {} in {} ms. Pairs: {}, {}: {}.",
                Limits.quote(id),
                report.round(),
                plan ? "planned" : "closed",
                report.elapsedMillis(),
                report.size().pairs(),
                plan ? "new interviews" : "matches",
                plan ? report.newInterviews() : report.tally().matches());
    }

    private MarketStore store() {
        return new MarketStore(context().getStateStore(MarketStore.NAME));
    }

    @Override
    public void close() {
        // A task that is revived keeps its schedule, and the markets of its aborted life would tick on beside the new.
        if (ticks != null) {
            ticks.cancel();
        }
        if (shard != null) {
            shards.close(shard);
            shard = null;
        }
    }
}
