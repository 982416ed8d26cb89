package dev.shortlist.market.rules;

import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import dev.shortlist.market.state.IgnoredRecord;
import dev.shortlist.market.state.Ledger;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.PairState;
import dev.shortlist.market.state.Person;
import java.util.Objects;

/** Applies commands. The later timestamp wins, then the later arrival, and a repeat changes nothing. */
final class Inputs {
    /** What a command did to the market. */
    enum Effect {
        /** Nothing that a plan could see. */
        NONE,
        /** It lost to a later one. */
        OUTDATED,
        /** An interview played out. */
        OUTCOME,
        /** Who could work with whom has changed, or for how much. */
        GRAPH,
        SETTINGS
    }

    private final MarketState state;
    private final Ledger ledger;
    private final Interviews interviews;
    private final Publisher publisher;
    private final Chronicle chronicle;

    Inputs(MarketState state, Interviews interviews, Publisher publisher, Chronicle chronicle) {
        this.state = state;
        this.interviews = interviews;
        this.publisher = publisher;
        this.chronicle = chronicle;
        ledger = state.ledger();
    }

    Effect apply(Command command, long now) {
        return command.accept(new Command.Visitor<>() {
            @Override
            public Effect edge(Command.Edge edge) {
                double probability = Objects.requireNonNullElse(edge.probability(), Double.NaN);
                return setEdge(pairOf(edge), new Pair.Edge(edge.timestamp(), true, edge.weight(), probability), now);
            }

            @Override
            public Effect removeEdge(Command.RemoveEdge removal) {
                Pair pair = pairOf(removal);
                Pair.Edge last = pair.edge();
                return setEdge(pair, new Pair.Edge(removal.timestamp(), false, last.weight(), last.probability()), now);
            }

            @Override
            public Effect outcome(Command.Outcome outcome) {
                Pair pair = pairOf(outcome);
                return setVerdict(pair, verdictOf(outcome, pair, now), now);
            }

            @Override
            public Effect participant(Command.Participant said) {
                return setTerms(
                        ledger.person(said.side(), said.id()),
                        new Person.Terms(
                                said.timestamp(),
                                said.capacity(),
                                said.interviewCap(),
                                said.active(),
                                Objects.requireNonNullElse(said.until(), Times.NEVER)),
                        now);
            }

            @Override
            public Effect configure(Command.Configure configuration) {
                if (loses(
                        configuration.timestamp(),
                        state.configuration().command().timestamp(),
                        now)) {
                    return Effect.OUTDATED;
                }
                state.configuration().set(configuration, now);
                return Effect.SETTINGS;
            }
        });
    }

    /**
     * No record is stored with a time later than its arrival. One that lies ahead all the same was stored by a version
     * that took any stamp on trust, and says nothing about order.
     */
    private static boolean loses(long timestamp, long stored, long now) {
        return timestamp < stored && stored <= now;
    }

    private Pair pairOf(Command.AboutPair command) {
        return ledger.pair(command.freelancer(), command.employer());
    }

    private Effect setEdge(Pair pair, Pair.Edge edge, long now) {
        Pair.Edge before = pair.edge();
        if (loses(edge.timestamp(), before.timestamp(), now)) {
            ledger.ignored(pair, new IgnoredRecord(edge.present() ? "edge" : "removal", edge.timestamp()));
            return Effect.OUTDATED;
        }
        boolean hadValue = pair.hasValue(state.settings());
        double hadProbability = pair.probability(state.settings());
        if (pair.interview() != null && !edge.present()) {
            interviews.withdraw(pair, now);
        }
        ledger.setEdge(pair, edge, now);
        // Stating the probability that the pair already had by default changes nothing on a list.
        if (pair.interview() != null
                && (edge.weight() != before.weight() || pair.probability(state.settings()) != hadProbability)) {
            interviews.revise(pair, now);
        }
        if (!hadValue) {
            chronicle.pairCame(pair, now);
            ledger.cameUp(pair, state.plans().next());
        }
        return edge.saysTheSameAs(before) ? Effect.NONE : Effect.GRAPH;
    }

    private Pair.Verdict verdictOf(Command.Outcome outcome, Pair pair, long now) {
        Pair.Verdict before = pair.verdict();
        Result result = outcome.result();
        // A pass that is reported late has waited already, but cannot have been due before it was known.
        long since = before != null && before.result() == result
                ? before.since()
                : Math.max(outcome.timestamp(), now - state.settings().maxWait().toMillis());
        return new Pair.Verdict(outcome.timestamp(), result, result == Result.PASSED ? outcome.weight() : null, since);
    }

    private Effect setVerdict(Pair pair, Pair.Verdict verdict, long now) {
        Pair.Verdict before = pair.verdict();
        Result result = verdict.result();
        boolean ends = pair.state() == PairState.MATCHED && result == Result.RELEASED;
        if (pair.hire() != null && !ends) {
            return Effect.NONE;
        }
        if (before != null && loses(verdict.timestamp(), before.timestamp(), now)) {
            ledger.ignored(pair, new IgnoredRecord(result == null ? "retraction" : result.name(), verdict.timestamp()));
            return Effect.OUTDATED;
        }
        boolean news =
                result != pair.result() || (before != null && !Objects.equals(before.weight(), verdict.weight()));
        if (pair.interview() != null && result != null) {
            interviews.answer(pair, result, verdict.timestamp(), now);
        }
        if (result == Result.PASSED && pair.result() != Result.PASSED) {
            chronicle.passed(now);
        }
        if (ends) {
            pair.people().stream().filter(person -> person.room() == 0).forEach(this::cameUp);
            publisher.match(pair, true);
        }
        ledger.setVerdict(pair, verdict, now);
        if (news && result == null) {
            ledger.cameUp(pair, state.plans().next());
        }
        return !news ? Effect.NONE : ends || result == null ? Effect.GRAPH : Effect.OUTCOME;
    }

    private Effect setTerms(Person person, Person.Terms terms, long now) {
        Person.Terms before = person.terms();
        if (loses(terms.timestamp(), before.timestamp(), now)) {
            ledger.ignored(person, new IgnoredRecord(terms.active() ? "participant" : "departure", terms.timestamp()));
            return Effect.OUTDATED;
        }
        boolean wasHere = person.isHere();
        if (person.room() == 0 || person.cap(state.settings()) == 0) {
            cameUp(person);
        }
        if (!person.wouldBeHere(terms)) {
            chronicle.leaving(person);
        }
        ledger.setTerms(person, terms, now);
        interviews.trim(person, now);
        return terms.saysTheSameAs(before) && wasHere == person.isHere() ? Effect.NONE : Effect.GRAPH;
    }

    private void cameUp(Person person) {
        ledger.cameUp(person, state.plans().next());
    }
}
