package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Result;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Who was blocked, banned or erased after each of the commands sent to a market. */
final class Sanctions {
    private record Ruling(long timestamp, boolean holds) {}

    private record Erasure(long timestamp, long arrivedAt, boolean mayBeBack) {}

    /** Of links and of people, by the number of commands so far. */
    private final Map<Object, NavigableMap<Integer, Ruling>> rulings = new HashMap<>();

    private final Map<Who, Erasure> erasures = new HashMap<>();

    void add(Command command, int count, long arrivedAt) {
        long timestamp = command.timestamp();
        if (command instanceof Command.Outcome outcome
                && (outcome.result() == Result.BLOCKED || outcome.result() == Result.REOPENED)) {
            Ruling ruling = new Ruling(timestamp, outcome.result() == Result.BLOCKED);
            if (!of(Link.of(outcome)).containsValue(ruling)) {
                rule(Link.of(outcome), ruling, count);
            }
        } else if (command instanceof Command.Participant person) {
            Who who = new Who(person.side(), person.id());
            if (person.blocked() != null) {
                rule(who, new Ruling(timestamp, person.blocked()), count);
            }
            erasures.computeIfPresent(
                    who,
                    (key, last) -> new Erasure(
                            last.timestamp(), last.arrivedAt(), last.mayBeBack() || timestamp > last.timestamp()));
        } else if (command instanceof Command.Erase erase) {
            erasures.merge(
                    new Who(erase.side(), erase.id()),
                    new Erasure(timestamp, arrivedAt, false),
                    (last, next) -> next.timestamp() > last.timestamp() ? next : last);
        }
    }

    private void rule(Object about, Ruling ruling, int count) {
        NavigableMap<Integer, Ruling> history = of(about);
        if (history.isEmpty() || history.lastEntry().getValue().timestamp() <= ruling.timestamp()) {
            history.put(count, ruling);
        }
    }

    void forget(Object about, int count) {
        of(about).replaceAll((k, ruling) -> new Ruling(Long.MIN_VALUE, ruling.holds()));
        of(about).put(count, new Ruling(Long.MIN_VALUE, false));
    }

    /** Whether the link is known to be blocked. An erasure deletes a block, and drops any that follows. */
    boolean bars(Link link, int k) {
        return !link.eitherEnd(this::wasEverErased) && holds(link, k);
    }

    boolean bars(Who who, int k) {
        return !wasEverErased(who) && holds(who, k);
    }

    private boolean holds(Object about, int k) {
        Map.Entry<Integer, Ruling> last = rulings.containsKey(about) ? of(about).floorEntry(k) : null;
        return last != null && last.getValue().holds();
    }

    boolean wasEverErased(Who who) {
        return erasures.containsKey(who);
    }

    boolean anyoneWasErased() {
        return !erasures.isEmpty();
    }

    /** Those who were erased after this time, and have not been let back in. */
    List<Who> erasedSince(long time) {
        return erasures.keySet().stream()
                .filter(who -> erasures.get(who).arrivedAt() > time
                        && !erasures.get(who).mayBeBack())
                .toList();
    }

    private NavigableMap<Integer, Ruling> of(Object about) {
        return rulings.computeIfAbsent(about, key -> new TreeMap<>());
    }
}
