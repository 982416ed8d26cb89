package dev.shortlist.simulator.replay;

import dev.shortlist.data.Person;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where a market that already holds data stands: its closed rounds, and each person's current list. */
final class Past {
    private final Map<Person, Event> lists = new HashMap<>();
    private int closedRounds;

    void add(Event event) {
        if (event instanceof Event.ListChanged list) {
            lists.put(new Person(list.side(), list.id()), list);
        } else if (event instanceof Event.ListRemoved list) {
            lists.remove(new Person(list.side(), list.id()));
        } else if (event instanceof Report report) {
            closedRounds = report.kind() == Report.Kind.CLOSED ? report.round() : report.round() - 1;
        }
    }

    int closedRounds() {
        return closedRounds;
    }

    List<Event> lists() {
        return List.copyOf(lists.values());
    }
}
