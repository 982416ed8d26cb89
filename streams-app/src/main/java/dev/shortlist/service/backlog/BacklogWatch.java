package dev.shortlist.service.backlog;

import dev.shortlist.market.Times;
import dev.shortlist.service.background.Threads;
import dev.shortlist.service.config.ServiceConfig;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the backlog through both halves of the topology, whichever instances run them.
 *
 * <p>A check notes the time and the ends of the input topics. Once the group has committed those, all that they held
 * is in the re-key topic, and the check notes its ends in turn. Once the group has committed a partition that far,
 * the partition is caught up to the noted time. The marks never move, so steady traffic cannot postpone them.
 */
public final class BacklogWatch implements Backlog, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogWatch.class);
    private static final long POLL_MILLIS = 25;
    private static final long SLOWEST_POLL_MILLIS = 1_000;
    private static final long LAG_MILLIS = 5_000;
    private static final long SILENCE_MILLIS = 15_000;

    private record Mark(long time, Map<TopicPartition, Long> ends) {}

    /** Offsets not yet committed, by the whole group. */
    public record Lag(long intake, long markets) {}

    private final Progress progress;
    private final InstantSource clock;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Threads.named("backlog"));

    private final Map<Integer, Long> caughtUp = new ConcurrentHashMap<>();
    private final Map<Integer, Long> wanted = new ConcurrentHashMap<>();
    private volatile Lag lag = new Lag(0, 0);
    private volatile long answeredAt;

    private @Nullable Mark inputMark;
    private final Map<Integer, Mark> marketMarks = new HashMap<>();
    private long askedAt;
    private long polledAt;
    private long measureAt;
    private long retryAt;
    private boolean failing;

    BacklogWatch(Progress progress, InstantSource clock) {
        this.progress = progress;
        this.clock = clock;
        answeredAt = clock.millis();
    }

    /** Watches the service's consumer group from a thread of its own, until closed. */
    @SuppressWarnings("FutureReturnValueIgnored") // A poll reports its own failures, and closing stops the thread.
    public static BacklogWatch start(ServiceConfig config, Admin admin, InstantSource clock) {
        BacklogWatch watch = new BacklogWatch(new GroupProgress(config, admin, clock), clock);
        watch.thread.scheduleWithFixedDelay(watch::poll, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
        return watch;
    }

    @Override
    public long caughtUpTo(int partition, long time) {
        long reached = caughtUp.getOrDefault(partition, Times.EARLIEST);
        if (time > reached) {
            wanted.put(partition, time);
        }
        return reached;
    }

    public Lag lag() {
        return lag;
    }

    public boolean kafkaAnswers() {
        return clock.millis() - answeredAt < SILENCE_MILLIS;
    }

    /** One turn of the watch. It throws nothing, since an executor would end the polling without a word. */
    void poll() {
        long now = clock.millis();
        if (now < polledAt) {
            startAfresh();
        }
        polledAt = now;
        if (now < retryAt) {
            return;
        }
        try {
            advance();
            if (now >= measureAt) {
                measure();
            }
        } catch (InterruptException e) {
            LOG.debug("Stopped while checking the backlog.", e);
        } catch (RuntimeException | OutOfMemoryError e) {
            // A solve that fills the heap can make any thread's allocation fail, and frees it again.
            fail(e);
        }
    }

    /** The clock was set back, so what was noted by it would vouch for records that are yet to be written. */
    private void startAfresh() {
        caughtUp.clear();
        marketMarks.clear();
        inputMark = null;
        askedAt = 0;
        measureAt = 0;
        retryAt = 0;
    }

    private void measure() {
        progress.refresh();
        lag = new Lag(progress.behind(progress.inputEnds()), progress.behind(progress.marketEnds()));
        answeredAt = clock.millis();
        measureAt = answeredAt + LAG_MILLIS;
        if (failing) {
            failing = false;
            LOG.info("The backlog can be checked again.");
        }
    }

    private void fail(Throwable failure) {
        retryAt = clock.millis() + SLOWEST_POLL_MILLIS;
        if (failing) {
            return;
        }
        failing = true;
        if (failure instanceof KafkaException) {
            LOG.warn("Cannot check the backlog, so plans and deadlines wait. {}", failure.getMessage());
        } else {
            LOG.error("The backlog check failed, so plans and deadlines wait.", failure);
        }
    }

    private void advance() {
        Set<Integer> waiting = wanted.keySet();
        if (inputMark == null && !marketMarks.keySet().containsAll(waiting)) {
            long now = clock.millis();
            inputMark = new Mark(now, progress.inputEnds());
        }
        long newest = Stream.concat(Stream.ofNullable(inputMark), marketMarks.values().stream())
                .mapToLong(Mark::time)
                .max()
                .orElse(-1);
        // A backlog that has taken long will not clear in the next moment, and asking costs the broker work too.
        if (newest < 0 || clock.millis() - askedAt < Math.min(SLOWEST_POLL_MILLIS, (clock.millis() - newest) / 10)) {
            return;
        }
        askedAt = clock.millis();
        progress.refresh();
        if (inputMark != null && progress.hasPassed(inputMark.ends())) {
            long time = inputMark.time();
            progress.marketEnds().forEach((partition, end) -> {
                if (waiting.contains(partition.partition())) {
                    marketMarks.putIfAbsent(partition.partition(), new Mark(time, Map.of(partition, end)));
                }
            });
            inputMark = null;
        }
        for (Map.Entry<Integer, Mark> entry : List.copyOf(marketMarks.entrySet())) {
            if (progress.hasPassed(entry.getValue().ends())) {
                caughtUp.put(entry.getKey(), entry.getValue().time());
                wanted.remove(entry.getKey());
                marketMarks.remove(entry.getKey());
            }
        }
    }

    @Override
    public void close() {
        Threads.stop(thread);
        progress.close();
    }
}
