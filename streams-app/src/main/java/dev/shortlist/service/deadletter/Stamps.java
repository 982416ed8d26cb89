package dev.shortlist.service.deadletter;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Kafka timestamps that are too far ahead to be a clock's skew: what is wrong with one, and what was meant. */
public final class Stamps {
    private static final Duration MOST_AHEAD = Duration.ofDays(1);

    /** A stamp is taken to be in another unit only if it then reads as a time after this. */
    private static final long PLAUSIBLE_FROM =
            Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    private static final TimeUnit[] MISTAKEN_UNITS = {TimeUnit.MICROSECONDS, TimeUnit.NANOSECONDS};

    private Stamps() {}

    /** Why a record with this stamp cannot be taken at {@code now}, if it cannot. */
    public static Optional<String> objection(long stamp, long now) {
        if (stamp <= limit(now)) {
            return Optional.empty();
        }
        String cause = unitOf(stamp, now)
                .map(unit ->
                        "It looks like " + unit.name().toLowerCase(Locale.ROOT) + ", and Kafka takes milliseconds.")
                .orElse("The producer's clock or the service's is wrong, or the producer stamps a date of its own.");
        return Optional.of("The record's timestamp is " + stamp + " (" + Instant.ofEpochMilli(stamp)
                + "), but must be at most " + limit(now) + " (" + Instant.ofEpochMilli(limit(now))
                + "), a day ahead of the service's clock. " + cause);
    }

    /**
     * The stamp to send a record again with. One that was too far ahead becomes the time that it seems to mean, and
     * no later than its refusal. That is the same whenever it is sent, and overrides nothing that came afterwards.
     */
    static long repaired(long stamp, long refusedAt) {
        if (stamp <= limit(refusedAt)) {
            return Math.max(0, stamp);
        }
        return Math.min(
                refusedAt,
                unitOf(stamp, refusedAt).map(unit -> unit.toMillis(stamp)).orElse(refusedAt));
    }

    private static Optional<TimeUnit> unitOf(long stamp, long now) {
        return Arrays.stream(MISTAKEN_UNITS)
                .filter(unit -> unit.toMillis(stamp) >= PLAUSIBLE_FROM && unit.toMillis(stamp) <= limit(now))
                .findFirst();
    }

    private static long limit(long now) {
        return now + MOST_AHEAD.toMillis();
    }
}
