package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.market.settings.Mode;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.matching.Side;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What was true after each of the commands sent to a market, worked out without the market's own code. */
final class Facts {
    record Who(Side side, String id) {}

    record Link(String freelancer, String employer) {
        static Link of(Who who, String counterpart) {
            return who.side() == Side.FREELANCER ? new Link(who.id(), counterpart) : new Link(counterpart, who.id());
        }

        static Link of(Command.AboutPair pair) {
            return new Link(pair.freelancer(), pair.employer());
        }

        Who end(Side side) {
            return new Who(side, side == Side.FREELANCER ? freelancer : employer);
        }

        List<Who> ends() {
            return List.of(end(Side.FREELANCER), end(Side.EMPLOYER));
        }

        boolean eitherEnd(Predicate<Who> holds) {
            return holds.test(end(Side.FREELANCER)) || holds.test(end(Side.EMPLOYER));
        }
    }

    final Sanctions sanctions = new Sanctions();

    private final Settings defaults;

    // Each by the number of commands so far. A null command stands for the market having forgotten.
    private final Map<Link, NavigableMap<Integer, Command>> edges = new HashMap<>();
    private final Map<Link, NavigableMap<Integer, Command>> outcomes = new HashMap<>();
    private final Map<Who, NavigableMap<Integer, Command>> people = new HashMap<>();
    private final NavigableMap<Integer, Command> configurations = new TreeMap<>();
    private final NavigableMap<Integer, Settings> settings = new TreeMap<>();
    private final NavigableMap<Long, Integer> countByTime = new TreeMap<>(Map.of(Long.MIN_VALUE, 0));
    private int count;

    Facts(Settings defaults) {
        this.defaults = defaults;
        settings.put(0, defaults);
    }

    void add(Command sent, long arrivedAt) {
        count++;
        countByTime.put(arrivedAt, count);
        Command command = sent.stamped(Math.min(sent.timestamp(), arrivedAt));
        sanctions.add(command, count, arrivedAt);
        NavigableMap<Integer, Command> history = historyOf(command);
        Command before = at(history, count);
        if (before == null || before.timestamp() <= command.timestamp()) {
            history.put(count, command instanceof Command.Participant person ? effective(person, before) : command);
            if (command instanceof Command.Configure configuration) {
                settings.put(count, defaults.with(configuration.overrides()));
            }
        }
    }

    /** Someone who was seen off is kept as inactive, with the date that they had announced. */
    private static Command effective(Command.Participant person, Command before) {
        boolean seenOff = before instanceof Command.Participant last
                && !last.active()
                && last.until() != null
                && last.until().equals(person.until());
        boolean over = person.until() != null && person.until() <= person.timestamp();
        return person.active() && (seenOff || over) ? seenOff(person) : person;
    }

    private static Command seenOff(Command.Participant person) {
        return new Command.Participant(person.timestamp(), person.side(), person.id(), 1, null, false, person.until());
    }

    /** Those who are here and have said that they will be gone by this time, the first to go first. */
    List<Who> dueToLeave(long time) {
        return people.keySet().stream()
                .filter(who -> !hasLeft(who, count) && until(who) <= time && !sanctions.wasEverErased(who))
                .sorted(Comparator.comparingLong(this::until)
                        .thenComparing(Who::side)
                        .thenComparing(Who::id))
                .toList();
    }

    long until(Who who) {
        return at(people.get(who), count) instanceof Command.Participant person && person.until() != null
                ? person.until()
                : Long.MAX_VALUE;
    }

    void seeOff(Who who, long time) {
        Command.Participant person = (Command.Participant) at(people.get(who), count);
        countByTime.merge(time, ++count, Math::max);
        people.get(who).put(count, seenOff(person));
    }

    /** Whether the first of the records that say that the pair has passed is from before either person's until. */
    boolean passedInTime(Link link, int k) {
        long first = outcomes.get(link).headMap(k, true).descendingMap().values().stream()
                .takeWhile(command -> command instanceof Command.Outcome outcome && outcome.result() == Result.PASSED)
                .mapToLong(Command::timestamp)
                .min()
                .orElseThrow();
        return !link.eitherEnd(who -> at(people.get(who), k) instanceof Command.Participant person
                && person.until() != null
                && person.until() < first);
    }

    boolean isLive(int k) {
        return settings(k).mode() == Mode.LIVE;
    }

    private NavigableMap<Integer, Command> historyOf(Command command) {
        return command.accept(new Command.Visitor<>() {
            @Override
            public NavigableMap<Integer, Command> edge(Command.Edge edge) {
                return of(edges, Link.of(edge));
            }

            @Override
            public NavigableMap<Integer, Command> removeEdge(Command.RemoveEdge removal) {
                return of(edges, Link.of(removal));
            }

            @Override
            public NavigableMap<Integer, Command> outcome(Command.Outcome outcome) {
                boolean isVerdict = outcome.result() != Result.SCHEDULED && outcome.result() != Result.BLOCKED;
                return isVerdict ? of(outcomes, Link.of(outcome)) : new TreeMap<>();
            }

            @Override
            public NavigableMap<Integer, Command> participant(Command.Participant person) {
                return of(people, new Who(person.side(), person.id()));
            }

            @Override
            public NavigableMap<Integer, Command> erase(Command.Erase erasure) {
                return new TreeMap<>();
            }

            @Override
            public NavigableMap<Integer, Command> configure(Command.Configure configuration) {
                return configurations;
            }
        });
    }

    void forget(Link link) {
        count++;
        of(edges, link).put(count, null);
        of(outcomes, link).put(count, null);
        sanctions.forget(link, count);
    }

    void forget(Who who) {
        count++;
        of(people, who).put(count, null);
        sanctions.forget(who, count);
    }

    /** How many commands there have been. Every question takes such a number: "after the first k". */
    int count() {
        return count;
    }

    /** Whether this has held ever since {@code time}. */
    boolean heldSince(long time, IntPredicate holds) {
        return IntStream.rangeClosed(countByTime.floorEntry(time).getValue(), count)
                .allMatch(holds);
    }

    Set<Link> links() {
        return edges.keySet();
    }

    Set<Link> linksWithOutcomes() {
        return outcomes.keySet();
    }

    boolean hasEdge(Link link, int k) {
        return at(edges.get(link), k) instanceof Command.Edge;
    }

    Result result(Link link, int k) {
        return at(outcomes.get(link), k) instanceof Command.Outcome outcome ? outcome.result() : null;
    }

    /** The latest result that says how the interview went, which a release does not. */
    Result interviewResult(Link link) {
        for (Command command :
                outcomes.getOrDefault(link, new TreeMap<>()).descendingMap().values()) {
            Result result = command instanceof Command.Outcome outcome ? outcome.result() : null;
            if (!endsAMatch(result)) {
                return result;
            }
        }
        return null;
    }

    static boolean endsAMatch(Result result) {
        return result == Result.RELEASED || result == Result.COMPLETED;
    }

    double weight(Link link, int k) {
        if (at(outcomes.get(link), k) instanceof Command.Outcome outcome
                && outcome.result() == Result.PASSED
                && outcome.weight() != null) {
            return outcome.weight();
        }
        return at(edges.get(link), k) instanceof Command.Edge edge ? edge.weight() : 0;
    }

    double probability(Link link, int k) {
        return at(edges.get(link), k) instanceof Command.Edge edge && edge.probability() != null
                ? edge.probability()
                : settings(k).probability();
    }

    boolean hasValue(Link link, int k) {
        return at(edges.get(link), k) instanceof Command.Edge edge
                && edge.weight() > 0
                && probability(link, k) > 0
                && !sanctions.bars(link, k);
    }

    boolean isCandidate(Link link, int k) {
        return hasValue(link, k) && result(link, k) == null;
    }

    boolean hasPassed(Link link, int k) {
        return hasEdge(link, k)
                && result(link, k) == Result.PASSED
                && weight(link, k) > 0
                && !sanctions.bars(link, k)
                && passedInTime(link, k);
    }

    boolean hasLeft(Who who, int k) {
        return at(people.get(who), k) instanceof Command.Participant person && !person.active();
    }

    boolean isKnownOnlyFromEdges(Who who) {
        return at(people.get(who), count) == null;
    }

    /** Zero for someone who has left or is banned. */
    int capacity(Who who, int k) {
        return at(people.get(who), k) instanceof Command.Participant person
                ? (person.active() && !sanctions.bars(who, k) ? person.capacity() : 0)
                : 1;
    }

    int cap(Who who, int k) {
        return cap(who, capacity(who, k), k);
    }

    int cap(Who who, int places, int k) {
        return at(people.get(who), k) instanceof Command.Participant person && person.interviewCap() != null
                ? person.interviewCap()
                : settings(k).cap(who.side()) * places;
    }

    int budget(Who who, int k) {
        return settings(k)
                .roundBudget()
                .map(budget -> budget * capacity(who, k))
                .orElse(isLive(k) ? Integer.MAX_VALUE : cap(who, k));
    }

    Settings settings(int k) {
        return settings.floorEntry(k).getValue();
    }

    private static <K> NavigableMap<Integer, Command> of(Map<K, NavigableMap<Integer, Command>> histories, K key) {
        return histories.computeIfAbsent(key, absent -> new TreeMap<>());
    }

    private static Command at(NavigableMap<Integer, Command> history, int k) {
        Map.Entry<Integer, Command> entry = history == null ? null : history.floorEntry(k);
        return entry == null ? null : entry.getValue();
    }
}
