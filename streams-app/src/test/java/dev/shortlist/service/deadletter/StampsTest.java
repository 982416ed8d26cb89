package dev.shortlist.service.deadletter;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class StampsTest {
    private static final long NOW = Instant.parse("2026-03-01T12:00:00Z").toEpochMilli();
    private static final long DAY = Duration.ofDays(1).toMillis();

    @Test
    void aStampMayBeAsOldAsItLikesAndUpToADayAhead() {
        for (long stamp : new long[] {0, NOW / 1000, NOW, NOW + DAY}) {
            assertThat(Stamps.objection(stamp, NOW)).isEmpty();
            assertThat(Stamps.repaired(stamp, NOW)).isEqualTo(stamp);
        }
    }

    @Test
    void theObjectionGivesTheStampTheLimitAndTheLikelyCause() {
        assertThat(Stamps.objection(NOW + DAY + 1, NOW))
                .contains("The record's timestamp is 1772452800001 (2026-03-02T12:00:00.001Z), but must be at most "
                        + "1772452800000 (2026-03-02T12:00:00Z), a day ahead of the service's clock. The producer's "
                        + "clock or the service's is wrong, or the producer stamps a date of its own.");
        assertThat(Stamps.objection(NOW * 1_000, NOW).orElseThrow()).contains("looks like microseconds");
        assertThat(Stamps.objection(NOW * 1_000_000, NOW).orElseThrow()).contains("looks like nanoseconds");
        assertThat(Stamps.objection(Long.MAX_VALUE, NOW).orElseThrow()).contains("clock or the service's is wrong");
    }

    @Test
    void aStampInAnotherUnitIsConvertedSoThatRecordsKeepTheirOrder() {
        assertThat(Stamps.repaired((NOW - DAY) * 1_000 + 999, NOW)).isEqualTo(NOW - DAY);
        assertThat(Stamps.repaired((NOW - 5) * 1_000_000, NOW)).isEqualTo(NOW - 5);
    }

    @Test
    void noRepairedStampIsLaterThanItsRefusal() {
        for (long stamp : new long[] {NOW + DAY + 1, NOW * 10, (NOW + 60_000) * 1_000, Long.MAX_VALUE}) {
            assertThat(Stamps.repaired(stamp, NOW)).isEqualTo(NOW);
        }
    }
}
