package dev.shortlist.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.market.Event;
import dev.shortlist.market.Limits;
import dev.shortlist.market.Output;
import dev.shortlist.market.Report;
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

    private final Parts parts;
    private @Nullable Shard shard;
    private @Nullable Cancellable ticks;

    MarketProcessor(Parts parts) {
        this.parts = parts;
    }

    @Override
    public void init(ProcessorContext<byte[], Parcel> context) {
        super.init(context);
        Shard loaded = new Shard(context.taskId().partition(), parts, this::outputOf);
        long now = context.currentSystemTimeMs();
        store().forEachMarket((id, entries) -> loaded.restore(id, entries, now));
        ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, loaded::tick);
        parts.shards().add(loaded);
        shard = loaded;
    }

    @Override
    public void process(Record<byte[], Parcel> record) {
        String id = new String(record.key(), UTF_8);
        byte[] envelope = Objects.requireNonNull(record.value().bytes());
        long now = context().currentSystemTimeMs();
        if (!Objects.requireNonNull(shard).accept(id, parts.envelope().command(envelope), now)) {
            Refusal full = new Refusal(
                    Refusal.MARKET_FULL,
                    "Market " + Limits.quote(id) + " is at its limit of "
                            + parts.config().maxPairs() + " pairs or people. Raise max-pairs or "
                            + "split the market, then send the record again.");
            context().forward(parts.refusals().letter(full, parts.envelope().source(envelope), record.headers(), now));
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
                context().forward(parts.encoder().encode(id, event, context().currentSystemTimeMs()));
                parts.meters().published(event);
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
        return new MarketStore(context().getStateStore(MarketTopology.STORE));
    }

    @Override
    public void close() {
        // A task that is revived keeps its schedule, and the markets of its aborted life would tick on beside the new.
        if (ticks != null) {
            ticks.cancel();
        }
        if (shard != null) {
            parts.shards().remove(shard);
            shard.cancelSolves();
            shard = null;
        }
    }
}
