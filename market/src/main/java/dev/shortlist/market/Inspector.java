package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers questions about a market. The answers are copies, and can leave the market's thread. */
public final class Inspector {
    private static final List<PairState> BY_INTEREST = List.of(
            PairState.OPEN,
            PairState.MATCHED,
            PairState.PASSED,
            PairState.RELEASED,
            PairState.FAILED,
            PairState.DECLINED,
            PairState.EXPIRED,
            PairState.AWAITING_EDGE,
            PairState.CANDIDATE,
            PairState.REMOVED);

    private static final Comparator<Profile.Line> INTERVIEWS_FIRST = Comparator.<Profile.Line>comparingInt(
                    line -> BY_INTEREST.indexOf(line.state()))
            .thenComparingDouble(line -> -Objects.requireNonNullElse(line.matchProbability(), 0.0))
            .thenComparingDouble(line -> -line.probability() * line.weight())
            .thenComparing(Profile.Line::counterpartId);

    private final Ledger ledger;
    private final long deadline;
    private final long dueAt;
    private final boolean failing;

    Inspector(Ledger ledger, long deadline, long dueAt, boolean failing) {
        this.ledger = ledger;
        this.deadline = deadline;
        this.dueAt = dueAt;
        this.failing = failing;
    }

    public Settings settings() {
        return ledger.settings;
    }

    /** The last plan and the close of each recent round, oldest first. */
    public List<Report> reports() {
        return List.copyOf(ledger.reports);
    }

    /** Reads every pair. */
    public Census census() {
        return Census.of(ledger);
    }

    /** Takes constant time. */
    public Status status() {
        Header header = ledger.header;
        return new Status(
                phase(),
                header.round,
                known(header.roundStartedAt),
                known(deadline),
                known(header.plannedAt),
                known(dueAt),
                dueAt == Long.MIN_VALUE,
                failing,
                new Report.Size(
                        ledger.people(Side.FREELANCER).size(),
                        ledger.people(Side.EMPLOYER).size(),
                        ledger.pairCount()),
                ledger.open.size(),
                ledger.reports.isEmpty()
                        ? null
                        : ledger.reports
                                .get(ledger.reports.size() - 1)
                                .forecast()
                                .estimatedShare(),
                header.roundTally,
                header.earlierTally.plus(header.roundTally));
    }

    public Optional<Profile> profile(Side side, String id) {
        return Optional.ofNullable(ledger.findPerson(side, id))
                .map(person -> new Profile(
                        side,
                        id,
                        person.active,
                        person.capacity,
                        person.matches,
                        person.cap(ledger.settings),
                        person.open.size(),
                        person.budget(ledger.settings),
                        person.spentIn(ledger.header.round),
                        person.pairs.values().stream()
                                .map(pair -> line(pair, person))
                                .sorted(INTERVIEWS_FIRST)
                                .toList()));
    }

    private Profile.Line line(Pair pair, Person person) {
        Pair.Offer offer = pair.offer;
        Pair.Hire hire = pair.hire;
        return new Profile.Line(
                pair.counterpartOf(person).id,
                pair.state(),
                hire == null ? pair.weight() : hire.weight(),
                pair.probability(ledger.settings),
                offer == null ? Reason.of(pair, person, ledger) : null,
                offer == null ? null : offer.matchProbability(),
                offer == null ? null : offer.expiresAt(),
                hire == null ? null : hire.round(),
                hire == null ? null : hire.at());
    }

    private Status.Phase phase() {
        if (ledger.header.closing) {
            return Status.Phase.CLOSING;
        }
        if (ledger.header.configuration.paused()) {
            return Status.Phase.PAUSED;
        }
        if (ledger.planning) {
            return Status.Phase.PLANNING;
        }
        return ledger.header.roundStarted() ? Status.Phase.INTERVIEWING : Status.Phase.IDLE;
    }

    private static @Nullable Long known(long time) {
        return time == Header.NEVER || time == Pair.UNSET ? null : time;
    }
}
