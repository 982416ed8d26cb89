package dev.shortlist.service.engine;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a stream thread that dies, as one does in a long outage of the brokers. An instance whose threads keep
 * dying stops instead, so that its supervisor and its operator notice. Nothing uncommitted survives either way.
 */
final class ThreadFailures implements StreamsUncaughtExceptionHandler {
    private static final int MOST_FAILURES = 3;
    private static final Duration WITHIN = Duration.ofMinutes(2);

    private final Clock clock;
    private final Deque<Long> times = new ArrayDeque<>();
    private @Nullable Throwable last;

    ThreadFailures(Clock clock) {
        this.clock = clock;
    }

    @Override
    public synchronized StreamThreadExceptionResponse handle(Throwable failure) {
        long now = clock.millis();
        last = failure;
        times.add(now);
        times.removeIf(time -> time < now - WITHIN.toMillis());
        return failure instanceof Error || times.size() > MOST_FAILURES
                ? StreamThreadExceptionResponse.SHUTDOWN_CLIENT
                : StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    synchronized Optional<Throwable> last() {
        return Optional.ofNullable(last);
    }
}
