package dev.shortlist.simulator.replay;

import dev.shortlist.simulator.people.HostClock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Market time, which stands at 0 until it is started and then runs so many times as fast as the service's clock. */
final class FastClock implements HostClock {
    private record Start(long nanos, long epochMillis) {}

    private final double speed;
    private @Nullable Start start;

    FastClock(double speed) {
        this.speed = speed;
    }

    void start() {
        start = new Start(System.nanoTime(), System.currentTimeMillis());
    }

    /** The milliseconds of market time since the start. */
    long now() {
        return start == null ? 0 : Math.round((System.nanoTime() - start.nanos) / 1e6 * speed);
    }

    /** Rounds up, so that it is never behind a service that has just acted on a deadline. */
    @Override
    public long timeAt(long runTime) {
        return (start == null ? System.currentTimeMillis() : start.epochMillis) + 1 + Math.round(runTime / speed);
    }

    /** How long a length of market time really takes. Only no time takes none. */
    Duration shortened(Duration marketTime) {
        return marketTime.isZero()
                ? marketTime
                : Duration.ofMillis(Math.max(1, Math.round(marketTime.toMillis() / speed)));
    }
}
