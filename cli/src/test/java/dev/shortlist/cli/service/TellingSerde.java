package dev.shortlist.cli.service;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.schemas.AvroSerde;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * The real serde, which also prints what its instance is in the middle of and lingers there, so that a kill can be
 * aimed. The product needs no hook for it.
 */
public final class TellingSerde implements Serde<SpecificRecord> {
    enum Moment {
        INGEST,
        PLANNING,
        PUBLISHING,
        CLOSING,
        /** A live market has sent a match, and not yet the lists that it empties. */
        HIRING
    }

    /** More than one slice of a close, so that part of the matching has been committed. */
    static final int MATCHES_BEFORE_TELLING = 2_300;

    /** Enough for a live market to have committed some hires. */
    private static final int HIRES_BEFORE_TELLING = 300;

    static {
        var unused = Executors.newSingleThreadScheduledExecutor()
                .scheduleWithFixedDelay(TellingSerde::lookForASolve, 0, 50, TimeUnit.MILLISECONDS);
    }

    // Each topic has a serde of its own, and a hire spans two topics.
    private static final Map<String, Integer> HIRES = new ConcurrentHashMap<>();
    private static final Set<String> HALF_PUBLISHED = ConcurrentHashMap.newKeySet();

    private final AvroSerde<SpecificRecord> inner = new AvroSerde<>();
    private int count;
    private String closing = "";

    @Override
    public void configure(Map<String, ?> properties, boolean isKey) {
        inner.configure(properties, isKey);
    }

    @Override
    public Serializer<SpecificRecord> serializer() {
        return (topic, record) -> {
            if (record instanceof Recommendations list && HALF_PUBLISHED.remove(list.getMarketId())) {
                tell(Moment.HIRING);
            } else if (record instanceof Match match && match.getMarketId().startsWith("busy")) {
                if (HIRES.merge(match.getMarketId(), 1, Integer::sum) > HIRES_BEFORE_TELLING) {
                    HALF_PUBLISHED.add(match.getMarketId());
                }
            } else if (record instanceof Recommendations list
                    && !list.getInterviews().isEmpty()
                    && ++count % 300 == 0) {
                tell(Moment.PUBLISHING);
            } else if (record instanceof Match match && match.getMarketId().startsWith("wide")) {
                String close = match.getMarketId() + match.getRound();
                count = close.equals(closing) ? count + 1 : 0;
                closing = close;
                if (count == MATCHES_BEFORE_TELLING) {
                    tell(Moment.CLOSING);
                } else if (count == 1) {
                    linger();
                }
            }
            return inner.serializer().serialize(topic, record);
        };
    }

    @Override
    public Deserializer<SpecificRecord> deserializer() {
        return (topic, bytes) -> {
            SpecificRecord record = inner.deserializer().deserialize(topic, bytes);
            if (record instanceof CompatibilityEdge && ++count % 700 == 0) {
                tell(Moment.INGEST);
            }
            return record;
        };
    }

    private static void lookForASolve() {
        Thread[] threads = new Thread[Thread.activeCount() * 2];
        boolean solving = Arrays.stream(threads, 0, Thread.enumerate(threads))
                .anyMatch(thread -> thread.getName().contains("-plans-") && thread.getState() == Thread.State.RUNNABLE);
        if (solving) {
            tell(Moment.PLANNING);
        }
    }

    private static void tell(Moment moment) {
        System.out.println(moment);
        linger();
    }

    /** Longer than a tick and a commit interval. */
    private static void linger() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(150));
    }
}
