package dev.shortlist.simulator.replay;

import dev.shortlist.data.Person;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.simulator.people.Audience;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where a market that already holds data stands: its closed rounds, and each person's current list. */
final class Past implements Audience {
    private final Map<Person, Event.ListChanged> lists = new HashMap<>();
    private int closedRounds;

    @Override
    public void listed(Event.ListChanged list) {
        lists.put(new Person(list.side(), list.id()), list);
    }

    @Override
    public void reported(Report report) {
        closedRounds = report.kind() == Report.Kind.CLOSED ? report.round() : report.round() - 1;
    }

    int closedRounds() {
        return closedRounds;
    }

    List<Event.ListChanged> lists() {
        return List.copyOf(lists.values());
    }
}
