package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.market.Settings;
import dev.shortlist.matching.Side;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** What was true after each of the commands sent to a market, worked out without the market's own code. */
final class Facts {
    record Who(Side side, String id) {}

    record Link(String freelancer, String employer) {
        static Link of(Who who, String counterpart) {
            return who.side() == Side.FREELANCER ? new Link(who.id(), counterpart) : new Link(counterpart, who.id());
        }

        Who end(Side side) {
            return new Who(side, side == Side.FREELANCER ? freelancer : employer);
        }
    }

    private final Settings defaults;
    private final Map<Link, NavigableMap<Integer, Command>> edges = new HashMap<>();
    private final Map<Link, NavigableMap<Integer, Command>> outcomes = new HashMap<>();
    private final Map<Who, NavigableMap<Integer, Command>> people = new HashMap<>();
    private final NavigableMap<Integer, Command> configurations = new TreeMap<>();
    private final NavigableMap<Integer, Settings> settings = new TreeMap<>();
    private int count;

    Facts(Settings defaults) {
        this.defaults = defaults;
        settings.put(0, defaults);
    }

    void add(Command command) {
        count++;
        if (command instanceof Command.AboutPair about) {
            Link link = new Link(about.freelancer(), about.employer());
            var histories = command instanceof Command.Outcome ? outcomes : edges;
            keepIfLatest(histories.computeIfAbsent(link, key -> new TreeMap<>()), command);
        } else if (command instanceof Command.Participant person) {
            keepIfLatest(people.computeIfAbsent(new Who(person.side(), person.id()), key -> new TreeMap<>()), command);
        } else if (keepIfLatest(configurations, command)) {
            settings.put(count, defaults.with(((Command.Configure) command).overrides()));
        }
    }

    private boolean keepIfLatest(NavigableMap<Integer, Command> history, Command command) {
        boolean latest = history.isEmpty() || history.lastEntry().getValue().timestamp() <= command.timestamp();
        if (latest) {
            history.put(count, command);
        }
        return latest;
    }

    /** How many commands there have been. Every question takes such a number: "after the first k". */
    int count() {
        return count;
    }

    Set<Link> links() {
        return edges.keySet();
    }

    boolean hasEdge(Link link, int k) {
        return at(edges.get(link), k) instanceof Command.Edge;
    }

    Result result(Link link, int k) {
        return at(outcomes.get(link), k) instanceof Command.Outcome outcome ? outcome.result() : null;
    }

    double weight(Link link, int k) {
        if (at(outcomes.get(link), k) instanceof Command.Outcome outcome
                && outcome.result() == Result.PASSED
                && outcome.weight() != null) {
            return outcome.weight();
        }
        return at(edges.get(link), k) instanceof Command.Edge edge ? edge.weight() : 0;
    }

    boolean isCandidate(Link link, int k) {
        return at(edges.get(link), k) instanceof Command.Edge edge
                && edge.weight() > 0
                && (edge.probability() == null ? settings(k).probability() : edge.probability()) > 0
                && result(link, k) == null;
    }

    /** Zero for someone who has left. */
    int capacity(Who who, int k) {
        return at(people.get(who), k) instanceof Command.Participant person
                ? (person.active() ? person.capacity() : 0)
                : 1;
    }

    int cap(Who who, int k) {
        return at(people.get(who), k) instanceof Command.Participant person && person.interviewCap() != null
                ? person.interviewCap()
                : settings(k).cap(who.side()) * capacity(who, k);
    }

    int budget(Who who, int k) {
        return settings(k)
                .roundBudget()
                .map(budget -> budget * capacity(who, k))
                .orElse(cap(who, k));
    }

    private Settings settings(int k) {
        return settings.floorEntry(k).getValue();
    }

    private static Command at(NavigableMap<Integer, Command> history, int k) {
        Map.Entry<Integer, Command> entry = history == null ? null : history.floorEntry(k);
        return entry == null ? null : entry.getValue();
    }
}
