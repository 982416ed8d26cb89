package dev.shortlist.market.rules;

import dev.shortlist.market.Times;
import dev.shortlist.market.settings.Setting;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.Changes;
import dev.shortlist.market.state.Experience;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import dev.shortlist.market.state.Person;
import dev.shortlist.matching.LivePlanner;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link LivePlanner} told of the market: of each step's changes as they happen, and of the whole market, a
 * slice at a time, when it is new. Nothing here is stored: after a restart the planner is told everything again.
 */
final class LiveMirror {
    /** How long before someone's {@code until} their hire is due, so that it is on the topic while they are here. */
    private static final long HEAD_START_MILLIS = 5_000;

    /** So many pairs are told within the step that calls for it. More are left as work in hand. */
    private static final int AT_ONCE = 256;

    private static final Set<Setting> NOT_THE_PLANNERS =
            Set.of(Setting.PLAN_INTERVAL, Setting.ROUND_DURATION, Setting.RETENTION, Setting.PASS_TTL);

    private final MarketState state;
    private final Experience experience;
    private final Settings settings;
    private final LivePlanner planner;

    /** The people who have room, whom alone the planner keeps, each with the terms on which their pairs were told. */
    private final Map<Person, Person.Terms> present = new HashMap<>();

    private final Set<Pair> waiting = new ObjectOpenHashSet<>();
    private final Queue<Person> untoldPeople = new ArrayDeque<>();
    private final Queue<Pair> untoldPairs = new ArrayDeque<>();

    /** Candidates that have come or changed since the last plan or decision. */
    private int freshCandidates;

    LiveMirror(MarketState state, Experience experience) {
        this.state = state;
        this.experience = experience;
        settings = state.settings();
        planner = new LivePlanner(settings.planner().build(), settings.interviewTtl(), settings.maxWait());
        for (Side side : Side.values()) {
            List<Person> withRoom = state.roster().people(side).stream()
                    .filter(person -> person.room() > 0)
                    .toList();
            withRoom.forEach(person -> present.put(person, person.terms()));
            experience.recount(side, withRoom.size());
            if (side == Side.FREELANCER) {
                untoldPeople.addAll(withRoom);
            }
        }
    }

    LivePlanner planner() {
        return planner;
    }

    /** Whether the planner was set up for these settings, as far as they concern it. */
    boolean follows(Settings current) {
        return settings.differsOnlyIn(NOT_THE_PLANNERS, current);
    }

    int waitingPasses() {
        return waiting.size();
    }

    int freshCandidates() {
        return freshCandidates;
    }

    void candidatesWeighed() {
        freshCandidates = 0;
    }

    void notice(Changes changes, long now) {
        changes.people().forEach(person -> tell(person, null, now));
        for (Pair pair : changes.pairs()) {
            tell(pair, now);
        }
        freshCandidates += changes.newFigures();
        catchUp(AT_ONCE, now);
    }

    /** For what changes everyone's terms at once. */
    void retellEveryone() {
        untoldPeople.addAll(state.roster().people(Side.FREELANCER));
    }

    boolean isBehind() {
        return !untoldPeople.isEmpty() || !untoldPairs.isEmpty();
    }

    void catchUp(int most, long now) {
        for (int done = 0; done < most && isBehind(); done++) {
            if (untoldPairs.isEmpty()) {
                untoldPairs.addAll(untoldPeople.remove().pairs());
            } else if (!untoldPairs.element().isForgotten()) {
                Pair pair = untoldPairs.remove();
                tell(pair, now);
                freshCandidates += pair.firstPlan() > state.plans().count() && pair.isPromising(settings) ? 1 : 0;
            } else {
                untoldPairs.remove();
            }
        }
    }

    void tell(Pair pair, long now) {
        pair.people().forEach(person -> tell(person, pair, now));
        String freelancer = pair.freelancer().id();
        String employer = pair.employer().id();
        Pair.OpenInterview interview = pair.interview();
        waiting.remove(pair);
        if (pair.isForgotten()) {
            planner.removePair(freelancer, employer);
        } else if (interview != null) {
            planner.open(
                    freelancer,
                    employer,
                    pair.weight(),
                    pair.probability(settings),
                    interview.since(settings),
                    interview.expiresAt());
        } else if (pair.isPromising(settings)) {
            planner.candidate(freelancer, employer, pair.weight(), pair.probability(settings));
        } else if (pair.isMatchable()) {
            planner.passed(freelancer, employer, pair.weight(), pair.latestHire(settings));
            waiting.add(pair);
        } else {
            planner.removePair(freelancer, employer);
        }
    }

    /** {@code beingTold} is a pair of theirs that needs no second telling, if they are new. */
    private void tell(Person person, @Nullable Pair beingTold, long now) {
        if (person.isForgotten() || person.room() == 0) {
            if (present.remove(person) != null) {
                planner.removePerson(person.side(), person.id());
                person.pairs().forEach(waiting::remove);
                experience.went(person.side(), !person.terms().active(), now);
            }
            return;
        }
        Integer ownCap = person.terms().ownCap();
        int cap = ownCap != null ? ownCap : settings.cap(person.side());
        // The planner knows a cap only for each unit of room. Any other limit reaches it as a budget.
        boolean limited = settings.roundBudget().isPresent() || (long) cap * person.room() > person.slots(settings);
        long until = person.terms().until();
        planner.person(
                person.side(),
                person.id(),
                person.room(),
                cap,
                limited ? state.freeSlots(person) : LivePlanner.NO_BUDGET,
                until == Times.NEVER ? LivePlanner.NEVER : until - HEAD_START_MILLIS);
        Person.Terms told = present.put(person, person.terms());
        if (told == null) {
            experience.came(person.side(), now);
        }
        // Another closing date changes which of their passes came in time.
        if (told == null ? person.pairs().size() > (beingTold == null ? 0 : 1) : told.until() != until) {
            untoldPeople.add(person);
        }
    }
}
