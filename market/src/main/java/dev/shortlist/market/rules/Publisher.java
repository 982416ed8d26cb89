package dev.shortlist.market.rules;

import dev.shortlist.market.Event;
import dev.shortlist.market.Output;
import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns state into events. */
final class Publisher {
    private static final Comparator<Event.Interview> BEST_FIRST = Comparator.comparingDouble(
                    Event.Interview::matchProbability)
            .thenComparingDouble(interview -> interview.probability() * interview.weight())
            .reversed()
            .thenComparing(Event.Interview::counterpart);

    private final MarketState state;
    private final Output output;

    Publisher(MarketState state, Output output) {
        this.state = state;
        this.output = output;
    }

    List<Event.Interview> listOf(Person person) {
        return person.open().stream()
                .map(pair -> line(pair, person))
                .sorted(BEST_FIRST)
                .toList();
    }

    private Event.Interview line(Pair pair, Person person) {
        Pair.OpenInterview interview = Objects.requireNonNull(pair.interview());
        return new Event.Interview(
                pair.counterpartOf(person).id(),
                pair.weight(),
                pair.listedProbability(state.settings()),
                interview.matchProbability(),
                interview.expiresAt());
    }

    /** Publishes each list that has changed, once. So both sides of an interview go out in the same step. */
    void lists() {
        for (Person person : state.changes().takeLists()) {
            boolean hasList = person.isHere() && !person.isForgotten();
            if (hasList) {
                output.publish(new Event.ListChanged(
                        person.side(), person.id(), state.round().number(), listOf(person)));
            } else if (person.isListed()) {
                output.publish(new Event.ListRemoved(person.side(), person.id()));
            }
            state.interviews().published(person, hasList);
        }
    }

    void match(Pair pair, Event.@Nullable End end) {
        Pair.Hire hire = Objects.requireNonNull(pair.hire());
        output.publish(new Event.MatchChanged(
                pair.freelancer().id(), pair.employer().id(), hire.weight(), hire.round(), hire.at(), end));
    }

    void matchRemoved(String freelancer, String employer) {
        output.publish(new Event.MatchRemoved(freelancer, employer));
    }

    /** Publishes the round as it stands, after the lists that the report speaks of. Reads every pair. */
    void report(Report.Kind kind, Report.Size size, int newInterviews, long startedAt, long now) {
        Settings settings = state.settings();
        Report.Forecast none = new Report.Forecast(settings.strategy().label(), settings.seed(), 0, null, false);
        Report report = new Report(
                kind,
                state.round().number(),
                now,
                size,
                newInterviews,
                state.interviews().size(),
                pairsLeft(),
                state.round().tally(),
                Objects.requireNonNullElse(state.round().forecast(), none),
                Math.max(0, now - startedAt));
        lists();
        state.reports().add(report);
        output.publish(report);
    }

    private int pairsLeft() {
        Settings settings = state.settings();
        int left = 0;
        for (Person freelancer : state.roster().people(Side.FREELANCER)) {
            for (Pair pair : takesInterviews(freelancer) ? freelancer.pairs() : List.<Pair>of()) {
                if (pair.isPromising(settings) && takesInterviews(pair.employer())) {
                    left++;
                }
            }
        }
        return left;
    }

    private static boolean takesInterviews(Person person) {
        return person.room() > 0 && !Objects.equals(person.terms().ownCap(), 0);
    }
}
