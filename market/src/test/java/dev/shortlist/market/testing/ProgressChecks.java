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

    private record Debt(String complaint, Object about, long grace) {}

    private final Evidence evidence;
    private final Facts facts;
    private final ListChecks lists;
    private final Map<Debt, Long> owedSince = new HashMap<>();

    ProgressChecks(Evidence evidence, ListChecks lists) {
        this.evidence = evidence;
        this.lists = lists;
        facts = evidence.facts;
    }

    void check(long now, long patience) {
        Set<Debt> owed = owed();
        owedSince.keySet().retainAll(owed);
        for (Debt debt : owed) {
            long waited = now - owedSince.computeIfAbsent(debt, fresh -> now);
            require(waited <= debt.grace() + patience, debt.complaint(), debt.about());
        }
    }

    private Set<Debt> owed() {
        int k = facts.count();
        Set<Link> passes = evidence.matchable(k).keySet();
        Set<Debt> owed = new HashSet<>();
        if (facts.isLive(k)) {
            for (Link pass : passes) {
                owed.add(new Debt(
                        "a pass waits past max-wait",
                        pass,
                        facts.settings(k).maxWait().toMillis()));
                if (isUnbeatable(pass, k)) {
                    owed.add(new Debt("a pass waits that nothing could beat", pass, 0));
                }
            }
        } else if (!passes.isEmpty() && lists.areAllEmpty()) {
            owed.add(new Debt("traffic keeps a hire waiting", new Standstill(lists.changes(), evidence.round), 0));
        }
        // Someone with a pass in hand may not be worth another interview.
        lists.neverOffered().stream()
                .filter(link -> link.ends().stream().allMatch(lists::isUntouched))
                .filter(link -> passes.stream().noneMatch(pass -> pass.eitherEnd(link.ends()::contains)))
                .forEach(link -> owed.add(new Debt("traffic keeps an interview waiting", link, 0)));
        return owed;
    }

    private boolean isUnbeatable(Link pass, int k) {
        return facts.links().stream()
                .filter(rival -> rival.eitherEnd(pass.ends()::contains))
                .filter(rival -> facts.isCandidate(rival, k) || facts.hasPassed(rival, k))
                .noneMatch(rival -> evidence.bothHaveRoom(rival, k) && facts.weight(rival, k) > facts.weight(pass, k));
    }
}
