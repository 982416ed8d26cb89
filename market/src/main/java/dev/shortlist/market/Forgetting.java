package dev.shortlist.market;

import java.util.List;

/** Deletes removed pairs and people who left once their retention is over, so that state follows the live market. */
final class Forgetting {
    private final Ledger ledger;

    Forgetting(Ledger ledger) {
        this.ledger = ledger;
    }

    long dueAt() {
        long since = Math.min(oldestEdgeless(), longestGone());
        return since == Header.NEVER ? Header.NEVER : since + retention();
    }

    /** When the market itself can go: it has nobody in it and nothing set. */
    long marketDueAt() {
        boolean empty = ledger.peopleCount() == 0
                && !ledger.header.roundStarted()
                && ledger.header.configuration.overrides().isEmpty();
        return empty ? ledger.header.configuredAt + retention() : Header.NEVER;
    }

    void forgetSlice(long until, int slice, long now) {
        int done = 0;
        for (; done < slice && oldestEdgeless() <= until - retention(); done++) {
            forget(ledger.edgeless.iterator().next());
        }
        while (done < slice && longestGone() <= until - retention()) {
            done += 1 + forget(ledger.gone.iterator().next(), slice - done, now);
        }
    }

    private int forget(Person person, int slice, long now) {
        // A match with someone who is still here fills one of their places, so it stays until it is released.
        List<Pair> pairs = person.pairs.values().stream()
                .filter(pair -> pair.state() != PairState.MATCHED || pair.counterpartOf(person).lapsed)
                .limit(slice)
                .toList();
        pairs.forEach(this::forget);
        if (person.pairs.isEmpty()) {
            ledger.delete(person);
        } else if (pairs.size() < slice) {
            ledger.gone.remove(person);
            ledger.gone.add(person);
            person.goneSince = now;
            person.lapsed = true;
            ledger.save(person);
        }
        return pairs.size();
    }

    private void forget(Pair pair) {
        ledger.delete(pair);
        for (Person person : List.of(pair.freelancer, pair.employer)) {
            if (pair.state() == PairState.MATCHED) {
                person.matches--;
            }
            if (person.pairs.isEmpty() && person.timestamp == Pair.UNSET) {
                ledger.delete(person);
            }
        }
    }

    private long oldestEdgeless() {
        return ledger.edgeless.isEmpty()
                ? Header.NEVER
                : ledger.edgeless.iterator().next().edgelessSince;
    }

    private long longestGone() {
        return ledger.gone.isEmpty() ? Header.NEVER : ledger.gone.iterator().next().goneSince;
    }

    private long retention() {
        return ledger.settings.retention().toMillis();
    }
}
