package dev.shortlist.service.http;

import dev.shortlist.market.Tally;
import dev.shortlist.market.view.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A market at a glance, as the API shows it. */
record MarketSummary(
        String id,
        Status.Phase phase,
        List<Attention> attention,
        int round,
        @Nullable Instant roundStartedAt,
        @Nullable Instant roundDeadline,
        @Nullable Instant plannedAt,
        int freelancers,
        int employers,
        int pairs,
        int openInterviews,
        @Nullable Double estimatedShare,
        Tally thisRound,
        Tally allRounds) {

    static final Comparator<MarketSummary> MOST_URGENT_FIRST = Comparator.comparing(
                    (MarketSummary market) -> market.attention().isEmpty()
                            ? null
                            : market.attention().get(0).code(),
                    Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(MarketSummary::id);

    private static final long BEHIND_MILLIS = 60_000;
    private static final int NOTABLE_EXPIRIES = 10;

    /** Most urgent first. */
    enum Concern {
        FAILING,
        BEHIND,
        EXPIRING,
        PAUSED
    }

    record Attention(Concern code, String message) {}

    static MarketSummary of(String id, Status status, long now) {
        return new MarketSummary(
                id,
                status.phase(),
                attention(status, now),
                status.round(),
                instant(status.roundStartedAt()),
                instant(status.roundDeadline()),
                instant(status.plannedAt()),
                status.size().freelancers(),
                status.size().employers(),
                status.size().pairs(),
                status.openInterviews(),
                status.estimatedShare(),
                status.thisRound(),
                status.allRounds());
    }

    private static List<Attention> attention(Status status, long now) {
        List<Attention> found = new ArrayList<>();
        if (status.failing()) {
            found.add(new Attention(Concern.FAILING, "The last plan or close failed. The log has the cause."));
        }
        if (status.dueAt() != null && now - status.dueAt() > BEHIND_MILLIS) {
            found.add(new Attention(
                    Concern.BEHIND, "A plan or deadline has waited over a minute for the backlog to be read."));
        }
        Tally round = status.thisRound();
        long answered = round.passed() + round.failed() + round.declined();
        if (round.expired() >= NOTABLE_EXPIRIES && round.expired() > answered) {
            found.add(new Attention(
                    Concern.EXPIRING,
                    "More interviews expired this round than were answered. Are outcomes being sent?"));
        }
        if (status.phase() == Status.Phase.PAUSED) {
            found.add(new Attention(Concern.PAUSED, "Plans and deadlines are on hold until the market is resumed."));
        }
        return found;
    }

    static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }
}
