package dev.shortlist.market.testing;

import static dev.shortlist.market.testing.Evidence.require;

import dev.shortlist.market.testing.Facts.Link;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds a market that keeps busy and gets nowhere: what it plainly owes someone must come, whatever else arrives. */
final class ProgressChecks {
    /** A hire is owed for as long as no list changes and no round closes. */
    private record Standstill(long listChanges, int round) {}

    private final Evidence evidence;
    private final ListChecks lists;
    private final Map<Object, Long> owedSince = new HashMap<>();

    ProgressChecks(Evidence evidence, ListChecks lists) {
        this.evidence = evidence;
        this.lists = lists;
    }

    void check(long now, long patience) {
        Set<Object> owed = owed();
        owedSince.keySet().retainAll(owed);
        for (Object debt : owed) {
            require(
                    now - owedSince.computeIfAbsent(debt, fresh -> now) <= patience,
                    debt instanceof Link ? "traffic keeps an interview waiting" : "traffic keeps a hire waiting",
                    debt);
        }
    }

    private Set<Object> owed() {
        int k = evidence.facts.count();
        Set<Link> passes = evidence.matchable(k).keySet();
        Set<Object> owed = new HashSet<>();
        if (!passes.isEmpty() && lists.areAllEmpty()) {
            owed.add(new Standstill(lists.changes(), evidence.round));
        }
        // Someone with a pass in hand may not be worth another interview.
        lists.neverOffered().stream()
                .filter(link -> link.ends().stream().allMatch(lists::isUntouched))
                .filter(link -> passes.stream().noneMatch(pass -> pass.eitherEnd(link.ends()::contains)))
                .forEach(owed::add);
        return owed;
    }
}
