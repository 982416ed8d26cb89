package dev.shortlist.simulator.people;

import dev.shortlist.market.Event;
import dev.shortlist.simulator.Person;
import java.util.List;
import java.util.Map;

/**
 * How one market's run went.
 *
 * @param firstLists the first interviews that each person was given, best first
 * @param hires the matches, in the order in which they were received
 */
public record MarketResult(
        String market, Summary summary, Map<Person, List<Event.Interview>> firstLists, List<Event.MatchChanged> hires) {
    public MarketResult {
        firstLists = Map.copyOf(firstLists);
        hires = List.copyOf(hires);
    }
}
