package dev.shortlist.market.testing;

import static dev.shortlist.market.testing.Evidence.require;

import dev.shortlist.market.Event;
import dev.shortlist.market.Result;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds the lists to the rules. */
final class ListChecks {
    private record Budget(Who who, int round) {}

    private final Evidence evidence;
    private final Facts facts;
    private final Map<Who, Map<String, Event.Interview>> lists = new HashMap<>();
    private final Set<Who> touched = new HashSet<>();
    private final Map<Budget, Integer> held = new HashMap<>();
    private final Set<Budget> drawnOn = new HashSet<>();
    private final Set<Link> everOffered = new HashSet<>();
    private final List<Link> takenBack = new ArrayList<>();
    private final Set<Who> removedThoughHere = new HashSet<>();
    private long changes;

    ListChecks(Evidence evidence) {
        this.evidence = evidence;
        facts = evidence.facts;
    }

    void changed(Event.ListChanged list, long caughtUpTo) {
        Who who = new Who(list.side(), list.id());
        require(list.round() == evidence.round, "a list is of another round than " + evidence.round, list);
        Map<String, Event.Interview> after = new HashMap<>();
        list.interviews().forEach(interview -> after.put(interview.counterpart(), interview));
        require(after.size() == list.interviews().size(), "a list names someone twice", who);
        require(!after.equals(listOf(who)), "a list was published without a change", who);
        replace(who, after, caughtUpTo);
    }

    void removed(Event.ListRemoved list, long caughtUpTo) {
        Who who = new Who(list.side(), list.id());
        boolean hasLeft = evidence.sometime(k -> facts.hasLeft(who, k));
        if (facts.sanctions.anyoneWasErased()) {
            // An erasure also takes with it anyone who was known only from pairs with that person.
            forgot(who);
        } else if (!hasLeft) {
            removedThoughHere.add(who);
        }
        replace(who, Map.of(), caughtUpTo);
    }

    void forgot(Who who) {
        removedThoughHere.remove(who);
        held.keySet().removeIf(budget -> budget.who().equals(who));
    }

    void forgot(Link link) {
        everOffered.remove(link);
    }

    void committed() {
        for (Who who : touched) {
            listOf(who).forEach((counterpart, interview) -> {
                Event.Interview mirror = listOf(other(who, counterpart)).get(who.id());
                require(
                        mirror != null && mirror.expiresAt() == interview.expiresAt(),
                        "an interview is one-sided",
                        who);
            });
        }
        touched.clear();
        // A match that fills someone up may be read after the lists that it emptied.
        takenBack.forEach(link ->
                require(evidence.sometime(k -> !evidence.bothHaveRoom(link, k)), "an interview was taken back", link));
        takenBack.clear();
    }

    void caughtUp() {
        int k = evidence.applied;
        require(removedThoughHere.isEmpty(), "a list was removed for someone who is here", removedThoughHere);
        lists.forEach((who, list) -> {
            int allowed = evidence.room(who, k) > 0 ? facts.cap(who, k) : 0;
            require(list.size() <= allowed || evidence.wasErased(who), "a list is over its cap of " + allowed, who);
            list.forEach((counterpart, line) -> {
                Link link = Link.of(who, counterpart);
                evidence.requireAllowed(link, "an interview stayed open though it is blocked or banned");
                if (evidence.isInDoubt(link)) {
                    return;
                }
                require(facts.isCandidate(link, k), "an interview outlived its edge, its value or its outcome", link);
                require(
                        line.weight() == facts.weight(link, k) && line.probability() == facts.probability(link, k),
                        "a list shows figures that have changed",
                        line);
                require(line.matchProbability() <= line.probability(), "a match is likelier than its pass", line);
            });
        });
    }

    void idle() {
        require(areAllEmpty(), "an interview is still open", lists);
        require(neverOffered().isEmpty(), "an edge was lost", neverOffered());
    }

    /** The candidates that have never been on a list, though both their people have room and take interviews. */
    List<Link> neverOffered() {
        int k = facts.count();
        return facts.links().stream()
                .filter(link -> facts.isCandidate(link, k) && evidence.bothHaveRoom(link, k))
                .filter(link -> !link.eitherEnd(who -> facts.cap(who, k) == 0))
                .filter(evidence::isClear)
                .filter(link -> !everOffered.contains(link) && !evidence.everMatched.contains(link))
                .toList();
    }

    boolean mention(Who who) {
        return !listOf(who).isEmpty()
                || lists.keySet().stream()
                        .anyMatch(other ->
                                other.side() != who.side() && listOf(other).containsKey(who.id()));
    }

    boolean areAllEmpty() {
        return lists.values().stream().allMatch(Map::isEmpty);
    }

    /** Whether the person has no interview, and has had none in this round. */
    boolean isUntouched(Who who) {
        return listOf(who).isEmpty() && !drawnOn.contains(new Budget(who, evidence.round));
    }

    /** How many times an interview has joined a list or left one. */
    long changes() {
        return changes;
    }

    private void replace(Who who, Map<String, Event.Interview> after, long caughtUpTo) {
        Map<String, Event.Interview> before = listOf(who);
        lists.put(who, after);
        touched.add(who);
        before.forEach((counterpart, interview) -> {
            if (!after.containsKey(counterpart)) {
                touched.add(other(who, counterpart));
                ended(who, Link.of(who, counterpart), interview.expiresAt() <= caughtUpTo);
            }
        });
        after.keySet().stream()
                .filter(counterpart -> !before.containsKey(counterpart))
                .forEach(counterpart -> offered(who, Link.of(who, counterpart), after.size()));
    }

    private void offered(Who who, Link link, int open) {
        changes++;
        everOffered.add(link);
        drawnOn.add(new Budget(who, evidence.round));
        int spent = open + held.getOrDefault(new Budget(who, evidence.round), 0);
        evidence.requireAllowed(link, "a pair was offered that is blocked or banned");
        if (!evidence.isInDoubt(link)) {
            require(
                    evidence.sometime(k -> facts.isCandidate(link, k)),
                    "a pair was offered that is no candidate",
                    link);
            require(!evidence.everMatched.contains(link), "a matched pair was offered", link);
        }
        if (evidence.wasErased(who)) {
            return;
        }
        require(evidence.sometime(k -> evidence.room(who, k) > 0), "someone without room got an interview", who);
        require(evidence.sometime(k -> open <= evidence.slots(who, k)), "an interview went over the cap", who);
        require(evidence.sometime(k -> spent <= facts.budget(who, k)), "an interview went over the budget", who);
    }

    private void ended(Who who, Link link, boolean expired) {
        changes++;
        drawnOn.add(new Budget(who, evidence.round));
        boolean refundable = expired
                || evidence.isInDoubt(link)
                || evidence.hasRoomInDoubt(link)
                || evidence.sometime(k -> !facts.hasValue(link, k) || facts.result(link, k) == Result.DECLINED)
                || link.eitherEnd(end -> evidence.sometime(k -> evidence.room(end, k) <= 0 || capFell(end, k)));
        if (refundable) {
            return;
        }
        if (evidence.sometime(k -> facts.result(link, k) != null)) {
            held.merge(new Budget(who, evidence.round), 1, Integer::sum);
        } else {
            takenBack.add(link);
        }
    }

    private boolean capFell(Who who, int k) {
        return k > evidence.applied && facts.cap(who, k) < facts.cap(who, k - 1);
    }

    private Map<String, Event.Interview> listOf(Who who) {
        return lists.getOrDefault(who, Map.of());
    }

    private static Who other(Who who, String counterpart) {
        return new Who(who.side() == Side.FREELANCER ? Side.EMPLOYER : Side.FREELANCER, counterpart);
    }
}
