package dev.shortlist.simulator.people;

import dev.shortlist.data.Person;
import dev.shortlist.market.Event;
import dev.shortlist.matching.Side;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everyone's current list, and the interviews that begin and end as lists replace each other.
 *
 * <p>An interview's two lists come in any order. It begins when it is on both and ends when it leaves either, so nobody
 * ever seems to hold more than their own list showed, and an end comes before the offer that reuses its slot.
 */
final class Noticeboard {
    /** Told of each interview once as it begins, and then at most once as it ends. */
    interface Reader {
        void begun(Offer offer, long now);

        void ended(Offer offer, long now);
    }

    private final Reader reader;
    private final Map<Person, Map<Offer.Key, Offer>> lists = new HashMap<>();
    /** Those that have begun and are still on the freelancer's list. */
    private final Set<Offer.Key> begun = new HashSet<>();

    private final Set<Offer.Key> open = new HashSet<>();

    Noticeboard(Reader reader) {
        this.reader = reader;
    }

    void replace(Person owner, List<Event.Interview> lines, long now) {
        Map<Offer.Key, Offer> list = new LinkedHashMap<>();
        lines.stream().map(line -> Offer.on(owner, line)).forEach(offer -> list.put(offer.key(), offer));
        Map<Offer.Key, Offer> before = list.isEmpty() ? lists.remove(owner) : lists.put(owner, list);
        if (before != null) {
            before.keySet().removeAll(list.keySet());
            before.values().forEach(offer -> takeDown(offer, owner.side(), now));
        }
        list.values().stream().filter(this::isOnBothLists).forEach(offer -> begin(offer, now));
    }

    boolean hasOpenInterviews() {
        return !open.isEmpty();
    }

    private void begin(Offer offer, long now) {
        if (begun.add(offer.key())) {
            open.add(offer.key());
            reader.begun(offer, now);
        }
    }

    private void takeDown(Offer offer, Side side, long now) {
        if (side == Side.FREELANCER) {
            // On Kafka one list can gain and lose an interview before the other shows it. It was offered all the same.
            begin(offer, now);
            begun.remove(offer.key());
        }
        if (open.remove(offer.key())) {
            reader.ended(offer, now);
        }
    }

    private boolean isOnBothLists(Offer offer) {
        return isListed(Person.freelancer(offer.freelancer()), offer)
                && isListed(Person.employer(offer.employer()), offer);
    }

    private boolean isListed(Person owner, Offer offer) {
        return lists.getOrDefault(owner, Map.of()).containsKey(offer.key());
    }
}
