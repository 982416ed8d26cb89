package dev.shortlist.market;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Opens and ends interviews. Nothing else changes a list, so an interview is on both lists or on neither. */
final class Interviews {
    private static final Comparator<Event.Interview> BEST_FIRST = Comparator.comparingDouble(
                    Event.Interview::matchProbability)
            .thenComparingDouble(interview -> interview.probability() * interview.weight())
            .reversed()
            .thenComparing(Event.Interview::counterpart);

    private final Ledger ledger;

    Interviews(Ledger ledger) {
        this.ledger = ledger;
    }

    static List<Event.Interview> listOf(Person person, Settings settings) {
        return person.open.stream()
                .map(pair -> {
                    Pair.Offer offer = Objects.requireNonNull(pair.offer);
                    return new Event.Interview(
                            pair.counterpartOf(person).id,
                            pair.weight(),
                            pair.probability(settings),
                            offer.matchProbability(),
                            offer.expiresAt());
                })
                .sorted(BEST_FIRST)
                .toList();
    }

    boolean canOffer(Pair pair) {
        return pair.isPromising(ledger.settings)
                && ledger.freeSlots(pair.freelancer) > 0
                && ledger.freeSlots(pair.employer) > 0;
    }

    void offer(Pair pair, double matchProbability, long now) {
        pair.offer = new Pair.Offer(now + ledger.settings.interviewTtl().toMillis(), matchProbability);
        ledger.open.add(pair);
        for (Person person : List.of(pair.freelancer, pair.employer)) {
            person.spend(ledger.header.round, 1);
            person.open.add(pair);
            person.lastPlan = ledger.header.plans + 1;
            ledger.republish(person);
        }
        ledger.save(pair);
        ledger.count(Tally.INTERVIEW);
    }

    /** A new chance of a match is no reason to publish a list. It goes out with the list's next change. */
    void reassess(Pair pair, double matchProbability) {
        if (pair.offer != null) {
            pair.offer = new Pair.Offer(pair.offer.expiresAt(), matchProbability);
            ledger.save(pair);
        }
    }

    /** Takes the pair off both lists, if it is on them. An interview that was not held costs no budget. */
    void end(Pair pair, boolean held) {
        if (pair.offer == null) {
            return;
        }
        ledger.open.remove(pair);
        pair.offer = null;
        for (Person person : List.of(pair.freelancer, pair.employer)) {
            person.spend(ledger.header.round, held ? 0 : -1);
            person.open.remove(pair);
            ledger.republish(person);
        }
    }

    private boolean hasTooMany(Person person) {
        return person.open.size() > allowed(person);
    }

    /** Withdraws the least promising interviews that the person may no longer hold, and says how many. */
    int trim(Person person, long now) {
        if (!hasTooMany(person)) {
            return 0;
        }
        List<Event.Interview> list = listOf(person, ledger.settings);
        List<Event.Interview> surplus = list.subList(allowed(person), list.size());
        for (Event.Interview interview : surplus) {
            Pair pair = Objects.requireNonNull(person.pairs.get(interview.counterpart()));
            end(pair, false);
            pair.firstPlan = ledger.nextPlan();
            ledger.save(pair);
        }
        ledger.changed(now);
        return surplus.size();
    }

    /** Trims everyone to a lowered cap, a slice at a time. */
    void trimSlice(int slice, long now) {
        List<Person> over =
                ledger.everyone().filter(this::hasTooMany).limit(slice).toList();
        if (over.isEmpty()) {
            ledger.header.trimming = false;
            ledger.saveHeader();
        }
        for (int next = 0, withdrawn = 0; next < over.size() && withdrawn < slice; next++) {
            withdrawn += trim(over.get(next), now);
        }
    }

    long nextExpiry() {
        return ledger.open.isEmpty()
                ? Header.NEVER
                : Objects.requireNonNull(ledger.open.first().offer).expiresAt();
    }

    void expireSlice(long until, int slice, long now) {
        for (int done = 0; done < slice && nextExpiry() <= until; done++) {
            Pair pair = ledger.open.first();
            end(pair, false);
            pair.expired = true;
            ledger.save(pair);
            ledger.count(Tally.EXPIRY);
            ledger.changed(now);
        }
    }

    private int allowed(Person person) {
        return person.room() == 0 ? 0 : person.cap(ledger.settings);
    }
}
