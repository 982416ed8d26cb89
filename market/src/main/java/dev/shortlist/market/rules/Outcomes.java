package dev.shortlist.market.rules;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import dev.shortlist.market.state.History;
import dev.shortlist.market.state.IgnoredRecord;
import dev.shortlist.market.state.IgnoredRecord.Cause;
import dev.shortlist.market.state.Ledger;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.PairState;
import dev.shortlist.market.state.Person;
import dev.shortlist.market.state.Verdict;
import java.util.Objects;

/**
 * Applies what a platform reports about a pair, by the table in {@code docs/rules.md}.
 *
 * <p>A record can overtake the one that gives it its meaning: the end of a hire can come before the hire, and a rehire
 * before that end. Such a record is kept in the pair's {@link History}, and takes effect when the other arrives.
 */
final class Outcomes {
    /** What an edge would be worth that stated no weight. */
    private static final double USUAL_WEIGHT = 1;

    private final MarketState state;
    private final Ledger ledger;
    private final Interviews interviews;
    private final Publisher publisher;
    private final Chronicle chronicle;

    Outcomes(MarketState state, Interviews interviews, Publisher publisher, Chronicle chronicle) {
        this.state = state;
        this.interviews = interviews;
        this.publisher = publisher;
        this.chronicle = chronicle;
        ledger = state.ledger();
    }

    Effect apply(Pair pair, Command.Outcome outcome, long now) {
        Result result = outcome.result();
        boolean priced = result == Result.PASSED || result == Result.HIRED;
        Verdict said = Verdict.of(outcome.timestamp(), result, priced ? outcome.weight() : null);
        if (result == null) {
            return answered(pair, said, now);
        }
        return switch (result) {
            case PASSED, FAILED, DECLINED -> answered(pair, said, now);
            case SCHEDULED -> scheduled(pair, said, Objects.requireNonNull(outcome.until()), now);
            case HIRED -> hired(pair, said, now);
            case RELEASED, COMPLETED -> ended(pair, said, now);
            case BLOCKED -> blocked(pair, said, now);
            case REOPENED -> reopened(pair, said, now);
        };
    }

    private Effect answered(Pair pair, Verdict said, long now) {
        if (pair.hire() == null) {
            return replaceVerdict(pair, said, now);
        }
        boolean restatesThePass = said.result() == Result.PASSED;
        if (losesToVerdict(pair, said, now)) {
            return restatesThePass ? Effect.NONE : ignore(pair, said, Cause.OUTDATED, now);
        }
        ledger.remember(pair, history -> history.deferring(said), now);
        if (pair.state() != PairState.MATCHED) {
            return ignore(pair, said, Cause.MATCH_ENDED, now);
        }
        return restatesThePass ? Effect.NONE : ignore(pair, said, Cause.MATCH_HOLDS, now);
    }

    /** For a pair that has no hire, whose latest outcome is all that counts. */
    private Effect replaceVerdict(Pair pair, Verdict said, long now) {
        if (losesToVerdict(pair, said, now)) {
            return ignore(pair, said, Cause.OUTDATED, now);
        }
        Verdict before = pair.verdict();
        Result result = said.result();
        if (before != null && before.result() == result) {
            ledger.setVerdict(pair, before.restatedBy(said), now);
            if (before.lapsed() && said.timestamp() > before.timestamp()) {
                return ignore(pair, said, Cause.PASS_LAPSED, now);
            }
            return Objects.equals(before.weight(), said.weight()) ? Effect.NONE : Effect.OUTCOME;
        }
        if (pair.interview() != null && result != null) {
            interviews.answer(pair, result, said.timestamp(), now);
        }
        // A pass that is reported late has waited already, but cannot have been due before it was known.
        ledger.setVerdict(
                pair, said.waitingFromAtLeast(now - state.settings().maxWait().toMillis()), now);
        if (pair.state() == PairState.BLOCKED) {
            return ignore(pair, said, Cause.BLOCKED, now);
        }
        if (result == Result.PASSED) {
            chronicle.passed(now);
        } else if (result == null && before != null) {
            ledger.cameUp(pair, state.plans().next());
            return Effect.GRAPH;
        }
        return result == null ? Effect.NONE : Effect.OUTCOME;
    }

    private Effect scheduled(Pair pair, Verdict said, long until, long now) {
        Pair.OpenInterview interview = pair.interview();
        if (losesToVerdict(pair, said, now) || (interview != null && said.timestamp() < interview.bookedAt())) {
            return ignore(pair, said, Cause.OUTDATED, now);
        }
        if (interview == null) {
            return ignore(pair, said, Cause.NOT_OPEN, now);
        }
        long start = Math.max(until, interview.since(state.settings()));
        state.interviews().book(pair, start + state.settings().interviewTtl().toMillis(), said.timestamp());
        return Effect.NONE;
    }

    private Effect hired(Pair pair, Verdict said, long now) {
        History.Hires hires = pair.history().hires();
        if (said.timestamp() == hires.reportedAt()) {
            return Effect.NONE;
        }
        if (said.timestamp() < hires.reportedAt() || Stamps.loses(said.timestamp(), hires.endedAt(), now)) {
            return ignore(pair, said, Cause.OUTDATED, now);
        }
        ledger.remember(pair, history -> history.hireReported(said.timestamp()), now);
        return hire(pair, said, now);
    }

    private Effect hire(Pair pair, Verdict said, long now) {
        if (pair.state() == PairState.MATCHED || pair.state() == PairState.BLOCKED) {
            ledger.remember(pair, history -> history.deferring(said), now);
            // Usually the platform confirms a match. If an earlier end turns up, it was a rehire after all.
            return pair.state() == PairState.MATCHED ? Effect.NONE : ignore(pair, said, Cause.BLOCKED, now);
        }
        if (pair.freelancer().isBanned() || pair.employer().isBanned()) {
            return ignore(pair, said, Cause.BANNED, now);
        }
        Verdict overtook = pair.verdict();
        if (overtook != null && !overtook.endsAMatch() && overtook.timestamp() > said.timestamp()) {
            ledger.remember(pair, history -> history.deferring(overtook), now);
        }
        if (pair.interview() != null) {
            interviews.answer(pair, Result.HIRED, said.timestamp(), now);
        }
        double known = pair.weight() > 0 || pair.edge().present() ? pair.weight() : USUAL_WEIGHT;
        interviews.match(pair, said, Objects.requireNonNullElse(said.weight(), known), now);
        Verdict end = pair.history().early().end();
        if (end != null && end.timestamp() > said.timestamp()) {
            endMatch(pair, end, now);
        }
        // Only now, since a hire that is over already takes no interview from the freelancer.
        interviews.trim(pair, now);
        return Effect.GRAPH;
    }

    private Effect ended(Pair pair, Verdict said, long now) {
        long endedAt = pair.history().hires().endedAt();
        boolean holds = pair.state() == PairState.MATCHED;
        if (said.timestamp() == endedAt) {
            return Effect.NONE;
        }
        if (Stamps.loses(said.timestamp(), endedAt, now) || (holds && losesToVerdict(pair, said, now))) {
            return ignore(pair, said, Cause.OUTDATED, now);
        }
        if (holds) {
            endMatch(pair, said, now);
            return Effect.GRAPH;
        }
        ledger.remember(pair, history -> history.endingEarly(said), now);
        if (pair.hire() == null) {
            return replaceVerdict(pair, said, now);
        }
        return said.result() == pair.result() ? Effect.NONE : ignore(pair, said, Cause.MATCH_ENDED, now);
    }

    private void endMatch(Pair pair, Verdict end, long now) {
        noteWhoMayGetRoom(pair);
        ledger.endMatch(pair, end, now);
        publisher.match(pair, end.result() == Result.COMPLETED ? Event.End.COMPLETED : Event.End.RELEASED);
        // A reopening and a rehire may both have overtaken the end. Whichever was sent first begins the next life.
        Verdict next = pair.history().early().next();
        boolean rehired = next != null && next.result() == Result.HIRED && next.timestamp() > end.timestamp();
        long rehiredAt = next != null && rehired ? next.timestamp() : Times.NEVER;
        long reopenedAt = pair.history().gate().reopenedAt();
        if (reopenedAt > end.timestamp() && reopenedAt < rehiredAt) {
            startAfresh(pair, reopenedAt, now);
        } else if (rehired) {
            catchUp(pair, end.timestamp(), now);
        }
    }

    private Effect blocked(Pair pair, Verdict said, long now) {
        History.Gate gate = pair.history().gate();
        if (said.timestamp() <= gate.blockedAt()) {
            return Effect.NONE;
        }
        if (said.timestamp() < gate.reopenedAt()) {
            return ignore(pair, said, Cause.OUTDATED, now);
        }
        if (pair.interview() != null) {
            interviews.withdraw(pair, now);
        }
        ledger.remember(pair, history -> history.blocked(said.timestamp()), now);
        return gate.blocked() ? Effect.NONE : Effect.GRAPH;
    }

    private Effect reopened(Pair pair, Verdict said, long now) {
        History.Gate gate = pair.history().gate();
        if (said.timestamp() <= gate.reopenedAt()) {
            return Effect.NONE;
        }
        ledger.remember(pair, history -> history.reopened(said.timestamp()), now);
        if (pair.state() == PairState.MATCHED && wasOvertakenByARehire(pair, said, gate, now)) {
            noteWhoMayGetRoom(pair);
            ledger.remember(pair, history -> history.keepingPlaces(-1), now);
            return Effect.GRAPH;
        }
        if (pair.state() == PairState.MATCHED) {
            return gate.blocked() ? Effect.NONE : ignore(pair, said, Cause.MATCH_HOLDS, now);
        }
        if (pair.hire() != null && losesToVerdict(pair, said, now)) {
            return gate.blocked() ? Effect.GRAPH : ignore(pair, said, Cause.OUTDATED, now);
        }
        startAfresh(pair, said.timestamp(), now);
        return Effect.GRAPH;
    }

    /** Whether this is the first reopening between a completion and the hire that holds, and so owes the job a place. */
    private static boolean wasOvertakenByARehire(Pair pair, Verdict reopening, History.Gate before, long now) {
        History.Hires hires = pair.history().hires();
        return hires.placesKept() > 0
                && before.reopenedAt() < hires.endedAt()
                && hires.endedAt() < reopening.timestamp()
                && losesToVerdict(pair, reopening, now);
    }

    private void startAfresh(Pair pair, long timestamp, long now) {
        Verdict last = pair.verdict();
        if (last == null || !Stamps.loses(timestamp, last.timestamp(), now)) {
            noteWhoMayGetRoom(pair);
            ledger.reopen(pair, timestamp, now);
        }
        Pair.Edge edge = pair.edge();
        if (!edge.present() && edge.weight() > 0 && !Stamps.loses(timestamp, edge.timestamp(), now)) {
            ledger.setEdge(pair, new Pair.Edge(edge.timestamp(), true, edge.weight(), edge.probability()), now);
        }
        ledger.cameUp(pair, state.plans().next());
        catchUp(pair, timestamp, now);
    }

    /** Applies the record that was kept for the pair's next life, if it was sent after that life began. */
    private void catchUp(Pair pair, long began, long now) {
        Verdict next = pair.history().early().next();
        ledger.remember(pair, History::withoutDeferred, now);
        if (next == null || next.timestamp() <= began) {
            return;
        }
        if (next.result() == Result.HIRED) {
            hire(pair, next, now);
        } else {
            replaceVerdict(pair, next, now);
        }
    }

    private void noteWhoMayGetRoom(Pair pair) {
        for (Person person : pair.people()) {
            if (person.room() == 0) {
                state.roster().cameUp(person, state.plans().next());
            }
        }
    }

    private static boolean losesToVerdict(Pair pair, Verdict said, long now) {
        Verdict standing = pair.verdict();
        return standing != null && Stamps.loses(said.timestamp(), standing.timestamp(), now);
    }

    private Effect ignore(Pair pair, Verdict said, Cause cause, long now) {
        String what = said.result() == null ? "retraction" : said.result().name();
        ledger.ignored(pair, new IgnoredRecord(what, said.timestamp(), cause), now);
        return Effect.of(cause);
    }
}
