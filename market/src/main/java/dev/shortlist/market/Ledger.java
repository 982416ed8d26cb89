package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of one market. It is read from memory and written through to the {@link Output}, an entry for each pair
 * and person. The indexes are derived, and rebuilt by {@link Entries} on a restore.
 */
final class Ledger {
    private static final int ROUNDS_KEPT = 50;

    /** A command that arrived during a close. */
    record Waiting(long sequence, Command command) {}

    final Header header = new Header();
    final Output output;

    /** Open interviews, the next to expire first. */
    final NavigableSet<Pair> open = new TreeSet<>(Comparator.<Pair>comparingLong(
                    pair -> Objects.requireNonNull(pair.offer).expiresAt())
            .thenComparing(pair -> pair.freelancer.id)
            .thenComparing(pair -> pair.employer.id));

    // In the order in which their retention ends.
    final Set<Pair> edgeless = new LinkedHashSet<>();
    final Set<Person> gone = new LinkedHashSet<>();

    final Deque<Waiting> waiting = new ArrayDeque<>();

    /** The last plan and the close of recent rounds, oldest first. */
    final List<Report> reports = new ArrayList<>();

    Settings settings;

    /** Counts changes, so that what is costly to derive can be kept until the next. */
    long version;

    long lastChangeAt;

    /** While a plan is under way, the first change that it has not seen. */
    long changedSinceSnapshot = Header.NEVER;

    boolean planning;

    private final Map<String, Person> freelancers = new HashMap<>();
    private final Map<String, Person> employers = new HashMap<>();
    private final Set<Person> unsavedPeople = new LinkedHashSet<>();
    private final Set<Person> unpublishedLists = new LinkedHashSet<>();
    private boolean headerUnsaved;
    private int pairCount;

    Ledger(Settings settings, Output output) {
        this.settings = settings;
        this.output = output;
    }

    Collection<Person> people(Side side) {
        return byId(side).values();
    }

    Stream<Person> everyone() {
        return Stream.concat(freelancers.values().stream(), employers.values().stream());
    }

    int peopleCount() {
        return freelancers.size() + employers.size();
    }

    int pairCount() {
        return pairCount;
    }

    @Nullable
    Person findPerson(Side side, String id) {
        return byId(side).get(id);
    }

    /** The person, who is added if new. Someone known only from edges needs no entry: their pairs name them. */
    Person person(Side side, String id) {
        return byId(side).computeIfAbsent(id, key -> new Person(side, key));
    }

    @Nullable
    Pair findPair(String freelancer, String employer) {
        Person person = freelancers.get(freelancer);
        return person == null ? null : person.pairs.get(employer);
    }

    /** The pair, which is added if new. */
    Pair pair(String freelancerId, String employerId) {
        Person freelancer = person(Side.FREELANCER, freelancerId);
        Pair pair = freelancer.pairs.get(employerId);
        if (pair == null) {
            Person employer = person(Side.EMPLOYER, employerId);
            pair = new Pair(freelancer, employer);
            freelancer.pairs.put(employer.id, pair);
            employer.pairs.put(freelancer.id, pair);
            pairCount++;
        }
        return pair;
    }

    int freeSlots(Person person) {
        return person.freeSlots(settings, header.round);
    }

    /** The number of the first plan that will see a change made now. */
    int nextPlan() {
        return header.plans + (planning ? 2 : 1);
    }

    /** Notes that the next plan could differ from the last. */
    void changed(long now) {
        version++;
        lastChangeAt = now;
        changedSinceSnapshot = Math.min(changedSinceSnapshot, now);
        if (header.changedAt == Header.NEVER) {
            header.changedAt = now;
            saveHeader();
        }
    }

    void count(Tally tally) {
        header.roundTally = header.roundTally.plus(tally);
        saveHeader();
    }

    void save(Pair pair) {
        output.store(Entries.key(pair), Entries.value(pair));
    }

    void save(Person person) {
        unsavedPeople.add(person);
    }

    void saveHeader() {
        headerUnsaved = true;
    }

    void republish(Person person) {
        unpublishedLists.add(person);
    }

    void delete(Pair pair) {
        pair.freelancer.pairs.remove(pair.employer.id);
        pair.employer.pairs.remove(pair.freelancer.id);
        edgeless.remove(pair);
        pairCount--;
        output.store(Entries.key(pair), null);
    }

    void delete(Person person) {
        byId(person.side).remove(person.id);
        gone.remove(person);
        unsavedPeople.remove(person);
        output.store(Entries.key(person), null);
        if (person.listed) {
            output.publish(new Event.ListRemoved(person.side, person.id));
        }
    }

    /** Publishes a report, after the lists that it speaks of. */
    void report(Report report) {
        flush();
        reports.removeIf(old -> old.round() == report.round() && old.kind() == report.kind());
        reports.add(report);
        output.store(Entries.key(report), Entries.value(report));
        while (reports.get(0).round() <= report.round() - ROUNDS_KEPT) {
            output.store(Entries.key(reports.remove(0)), null);
        }
        output.publish(report);
    }

    /** Deletes what an empty market has left. */
    void erase() {
        reports.forEach(report -> output.store(Entries.key(report), null));
        reports.clear();
        output.store(Entries.headerKey(), null);
        headerUnsaved = false;
    }

    /** Ends a step: each list that it touched is published once, and both sides of an interview go out together. */
    void flush() {
        if (!unpublishedLists.isEmpty()) {
            unpublishedLists.forEach(this::publishList);
            unpublishedLists.clear();
        }
        if (!unsavedPeople.isEmpty()) {
            unsavedPeople.forEach(person -> output.store(Entries.key(person), Entries.value(person)));
            unsavedPeople.clear();
        }
        if (headerUnsaved) {
            output.store(Entries.headerKey(), Entries.value(header));
            headerUnsaved = false;
        }
    }

    private void publishList(Person person) {
        if (person.active) {
            output.publish(
                    new Event.ListChanged(person.side, person.id, header.round, Interviews.listOf(person, settings)));
        } else if (person.listed) {
            output.publish(new Event.ListRemoved(person.side, person.id));
        }
        person.listed = person.active;
        save(person);
    }

    private Map<String, Person> byId(Side side) {
        return side == Side.FREELANCER ? freelancers : employers;
    }
}
