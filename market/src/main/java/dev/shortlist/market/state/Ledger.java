package dev.shortlist.market.state;

import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.market.Times;
import dev.shortlist.matching.Side;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A market's pairs and people. Whatever changes here, these hold afterwards: each person's count of matches is right,
 * the tallies count each pair once, and the indexes of passes, departures and what is to be forgotten are complete.
 */
public final class Ledger {
    private final Changes changes;
    private final Round round;
    private final OpenInterviews interviews;

    private final Map<String, Person> freelancers = new HashMap<>();
    private final Map<String, Person> employers = new HashMap<>();
    private final Set<Pair> passes = new LinkedHashSet<>();
    private int pairCount;

    private final NavigableSet<Person> departing = new TreeSet<>(
            Comparator.<Person>comparingLong(person -> person.terms().until())
                    .thenComparing(Person::side)
                    .thenComparing(Person::id));

    // In the order in which their retention ends.
    private final Set<Pair> edgeless = new LinkedHashSet<>();
    private final Set<Person> gone = new LinkedHashSet<>();

    Ledger(Changes changes, Round round, OpenInterviews interviews) {
        this.changes = changes;
        this.round = round;
        this.interviews = interviews;
    }

    public Collection<Person> people(Side side) {
        return Collections.unmodifiableCollection(byId(side).values());
    }

    public Stream<Person> everyone() {
        return Stream.concat(freelancers.values().stream(), employers.values().stream());
    }

    public int peopleCount() {
        return freelancers.size() + employers.size();
    }

    public int pairCount() {
        return pairCount;
    }

    public Report.Size size() {
        return new Report.Size(freelancers.size(), employers.size(), pairCount);
    }

    /** The pairs that are {@link PairState#PASSED}, whether or not their people have room. */
    public Collection<Pair> passes() {
        return Collections.unmodifiableSet(passes);
    }

    /** Of those who are here, the one whose announced departure comes first. */
    public @Nullable Person nextToDepart() {
        return departing.isEmpty() ? null : departing.first();
    }

    /** The pair without an edge whose retention ends first. */
    public @Nullable Pair oldestEdgeless() {
        return edgeless.isEmpty() ? null : edgeless.iterator().next();
    }

    /** The person whose retention ends first. */
    public @Nullable Person longestGone() {
        return gone.isEmpty() ? null : gone.iterator().next();
    }

    public @Nullable Person findPerson(Side side, String id) {
        return byId(side).get(id);
    }

    public @Nullable Pair findPair(String freelancer, String employer) {
        Person person = freelancers.get(freelancer);
        return person == null ? null : person.pairWith(employer);
    }

    /** The person, who is added if new. Someone known only from edges needs no entry: their pairs name them. */
    public Person person(Side side, String id) {
        return byId(side).computeIfAbsent(id, key -> new Person(side, key));
    }

    /** The pair, which is added if new. */
    public Pair pair(String freelancerId, String employerId) {
        Person freelancer = person(Side.FREELANCER, freelancerId);
        Pair pair = freelancer.pairWith(employerId);
        if (pair == null) {
            pair = new Pair(freelancer, person(Side.EMPLOYER, employerId));
            pair.freelancer().link(pair);
            pair.employer().link(pair);
            pairCount++;
        }
        return pair;
    }

    public void setEdge(Pair pair, Pair.Edge edge, long now) {
        PairState before = pair.state();
        if (edge.present() && !edge.saysTheSameAs(pair.edge())) {
            changes.noteNewFigures();
        }
        pair.setEdge(edge);
        moved(pair, before, now);
    }

    public void setVerdict(Pair pair, Pair.Verdict verdict, long now) {
        PairState before = pair.state();
        pair.setVerdict(verdict);
        moved(pair, before, now);
    }

    /** Ends an open interview for good, with no outcome. */
    public void expire(Pair pair, long now) {
        interviews.end(pair, false);
        pair.setExpired();
        moved(pair, PairState.OPEN, now);
    }

    public Pair.Hire hire(Pair pair, long now) {
        if (!pair.isMatchable()) {
            throw new IllegalStateException("A pair is matched only if it has passed and both people have room.");
        }
        Pair.Hire hire = new Pair.Hire(round.number(), now, pair.weight());
        pair.setHire(hire);
        round.count(Tally.match(hire.weight()));
        moved(pair, PairState.PASSED, now);
        return hire;
    }

    /** Brings everything that follows from a pair's state up to date. */
    private void moved(Pair pair, PairState before, long now) {
        PairState after = pair.state();
        if (pair.interview() != null && after != PairState.OPEN) {
            throw new IllegalStateException("An interview must be ended before its pair becomes " + after + ".");
        }
        if (before != after) {
            index(pair, before, false);
            index(pair, after, true);
        }
        if ((before == PairState.MATCHED) != (after == PairState.MATCHED)) {
            pair.people().forEach(changes::note);
        }
        Pair.Counted counted = pair.counted();
        if (pair.ending() != (counted == null ? null : counted.ending())) {
            pair.setCounted(round.recount(counted, pair.ending()));
        }
        boolean forgettable = !pair.edge().present() && after != PairState.MATCHED;
        if (forgettable != (pair.edgelessSince() != Times.NEVER)) {
            pair.setEdgelessSince(forgettable ? now : Times.NEVER);
            include(edgeless, pair, forgettable);
        }
        changes.note(pair);
    }

    private void index(Pair pair, PairState state, boolean enters) {
        if (state == PairState.PASSED) {
            include(passes, pair, enters);
        } else if (state == PairState.MATCHED) {
            pair.people().forEach(person -> person.countMatches(enters ? 1 : -1));
        }
    }

    private static <T> void include(Set<T> set, T member, boolean included) {
        if (included) {
            set.add(member);
        } else {
            set.remove(member);
        }
    }

    public void setTerms(Person person, Person.Terms terms, long now) {
        boolean here = person.wouldBeHere(terms);
        departing.remove(person);
        person.setTerms(terms);
        if (here) {
            person.setGone(Times.NEVER, false);
            gone.remove(person);
            expect(person);
        } else if (person.isHere()) {
            depart(person, now);
        }
        changes.note(person);
    }

    public void depart(Person person, long now) {
        departing.remove(person);
        person.setGone(now, false);
        gone.add(person);
        changes.note(person);
        changes.noteList(person);
    }

    private void expect(Person person) {
        if (person.terms().until() != Times.NEVER) {
            departing.add(person);
        }
    }

    /** Keeps someone whose retention is over for another, because of their matches. */
    public void lapse(Person person, long now) {
        gone.remove(person);
        gone.add(person);
        person.setGone(now, true);
        changes.note(person);
    }

    /** Notes the first plan that can choose the pair, which tells "weighed and left out" from "came too late". */
    public void cameUp(Pair pair, int plan) {
        pair.setFirstPlan(plan);
        changes.note(pair);
    }

    /** The same for all pairs of a person who had no room and now has. */
    public void cameUp(Person person, int plan) {
        person.setFirstPlan(plan);
        changes.note(person);
    }

    public void ignored(Pair pair, IgnoredRecord record) {
        pair.setIgnored(record);
        changes.note(pair);
    }

    public void ignored(Person person, IgnoredRecord record) {
        person.setIgnored(record);
        changes.note(person);
    }

    /** Forgets a pair that is on no list. */
    public void forget(Pair pair) {
        index(pair, pair.state(), false);
        edgeless.remove(pair);
        pair.people().forEach(person -> person.unlink(pair));
        pairCount--;
        changes.note(pair);
    }

    /** Forgets someone who has no pairs. */
    public void forget(Person person) {
        byId(person.side()).remove(person.id());
        gone.remove(person);
        person.setForgotten();
        changes.note(person);
        changes.noteList(person);
    }

    public void restore(String freelancer, String employer, Pair.Stored stored) {
        Pair pair = pair(freelancer, employer);
        pair.restore(stored);
        index(pair, pair.state(), true);
        if (pair.interview() != null) {
            interviews.restore(pair);
        }
        if (pair.edgelessSince() != Times.NEVER) {
            edgeless.add(pair);
        }
    }

    public void restore(Side side, String id, Person.Stored stored) {
        Person person = person(side, id);
        person.restore(stored);
        if (!person.isHere()) {
            gone.add(person);
        } else {
            expect(person);
        }
    }

    /** Ends a restore, whose entries came in any order. */
    public void restored() {
        sort(edgeless, Comparator.comparingLong(Pair::edgelessSince));
        sort(gone, Comparator.comparingLong(Person::goneSince));
    }

    private static <T> void sort(Set<T> set, Comparator<T> order) {
        List<T> sorted = set.stream().sorted(order).toList();
        set.clear();
        set.addAll(sorted);
    }

    private Map<String, Person> byId(Side side) {
        return side == Side.FREELANCER ? freelancers : employers;
    }
}
