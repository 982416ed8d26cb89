package dev.shortlist.market.testing;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.market.Settings;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Holds what one market published to the rules, knowing only what was sent to it. The model test, the topology test
 * and the fault suite all use this one.
 *
 * <p>A market can be behind its inputs. So an output is right if it is right after some number of the commands, from
 * those known to be applied up to all that were sent.
 */
public final class Verifier {
    private record Budget(Who who, int round) {}

    private final Facts facts;
    private int applied;
    private int round = 1;

    private final Map<Who, Map<String, Event.Interview>> lists = new HashMap<>();
    private final Set<Who> touched = new HashSet<>();
    private final Map<Budget, Integer> held = new HashMap<>();
    private final Set<Link> everOffered = new HashSet<>();
    private final List<Link> takenBack = new ArrayList<>();

    private final Set<Link> everMatched = new HashSet<>();
    private final Set<Link> standing = new HashSet<>();
    private final Set<Link> releaseSent = new HashSet<>();
    private final Map<Who, Integer> matchesOf = new HashMap<>();
    private final Map<Link, Double> thisClose = new HashMap<>();

    public Verifier(Settings defaults) {
        facts = new Facts(defaults);
    }

    public void sent(Command command) {
        facts.add(command);
        if (command instanceof Command.Outcome outcome && outcome.result() == Result.RELEASED) {
            releaseSent.add(new Link(outcome.freelancer(), outcome.employer()));
        }
    }

    public void published(Event event, long now) {
        if (event instanceof Event.ListChanged list) {
            require(list.round() == round, "a list is of another round than " + round, list);
            listed(new Who(list.side(), list.id()), list.interviews(), now, false);
        } else if (event instanceof Event.ListRemoved list) {
            Who who = new Who(list.side(), list.id());
            require(sometime(k -> facts.capacity(who, k) == 0), "a list was removed for someone who is here", list);
            listed(who, List.of(), now, true);
        } else if (event instanceof Event.MatchChanged match) {
            matched(match);
        } else if (event instanceof Report report) {
            require(report.round() == round, "a report is of another round than " + round, report);
            if (report.kind() == Report.Kind.CLOSED) {
                closed(report);
            }
        }
    }

    /** A transaction has ended. */
    public void committed() {
        for (Who who : touched) {
            listOf(who).forEach((counterpart, interview) -> {
                Who other = Link.of(who, counterpart).end(opposite(who.side()));
                Event.Interview mirror = listOf(other).get(who.id());
                require(
                        mirror != null && mirror.expiresAt() == interview.expiresAt(),
                        "an interview is one-sided",
                        who);
            });
        }
        touched.clear();
        // A match that fills someone up may be read after the lists that it emptied.
        takenBack.forEach(link ->
                require(eitherEnd(link, who -> sometime(k -> room(who, k) <= 0)), "an interview was taken back", link));
        takenBack.clear();
    }

    /** All that was sent has been applied. */
    public void caughtUp() {
        applied = facts.count();
        lists.forEach((who, list) -> {
            int allowed = room(who, applied) > 0 ? facts.cap(who, applied) : 0;
            require(list.size() <= allowed, "a list is over its cap of " + allowed, who);
            list.keySet().stream()
                    .map(counterpart -> Link.of(who, counterpart))
                    .forEach(link -> require(
                            facts.hasEdge(link, applied) && facts.result(link, applied) == null,
                            "an interview outlived its edge or outcome",
                            link));
        });
        standing.forEach(link -> require(facts.result(link, applied) != Result.RELEASED, "a release was lost", link));
    }

    /** The market has come to rest: nothing that it could have offered or matched may be left. */
    public void idle() {
        caughtUp();
        require(thisClose.isEmpty(), "matches have no report", thisClose);
        lists.forEach((who, list) -> require(list.isEmpty(), "an interview is still open", who));
        require(passedPairs(applied).isEmpty(), "a pass was lost", passedPairs(applied));
        for (Link link : facts.links()) {
            boolean offerable = facts.isCandidate(link, applied)
                    && !eitherEnd(link, who -> room(who, applied) <= 0 || facts.cap(who, applied) == 0);
            require(!offerable || everOffered.contains(link) || everMatched.contains(link), "an edge was lost", link);
        }
    }

    private void listed(Who who, List<Event.Interview> interviews, long now, boolean tombstone) {
        Map<String, Event.Interview> before = listOf(who);
        Map<String, Event.Interview> after = new HashMap<>();
        interviews.forEach(interview -> after.put(interview.counterpart(), interview));
        require(after.size() == interviews.size(), "a list names someone twice", who);
        require(tombstone || !after.equals(before), "a list was published without a change", who);
        lists.put(who, after);
        touched.add(who);
        before.forEach((counterpart, interview) -> {
            if (!after.containsKey(counterpart)) {
                touched.add(Link.of(who, counterpart).end(opposite(who.side())));
                ended(who, Link.of(who, counterpart), interview.expiresAt() <= now);
            }
        });
        after.keySet().stream()
                .filter(counterpart -> !before.containsKey(counterpart))
                .forEach(counterpart -> offered(who, Link.of(who, counterpart), after.size()));
    }

    private void offered(Who who, Link link, int open) {
        everOffered.add(link);
        int spent = open + held.getOrDefault(new Budget(who, round), 0);
        require(sometime(k -> facts.isCandidate(link, k)), "a pair was offered that is no candidate", link);
        require(!everMatched.contains(link), "a matched pair was offered", link);
        require(sometime(k -> room(who, k) > 0), "someone without room got an interview", who);
        require(sometime(k -> open <= facts.cap(who, k)), "an interview went over the cap", who);
        require(sometime(k -> spent <= facts.budget(who, k)), "an interview went over the budget", who);
    }

    private void ended(Who who, Link link, boolean expired) {
        boolean refundable = expired
                || sometime(k -> !facts.hasEdge(link, k) || facts.result(link, k) == Result.DECLINED)
                || eitherEnd(link, end -> sometime(k -> room(end, k) <= 0 || capFell(end, k)));
        if (refundable) {
            return;
        }
        if (sometime(k -> facts.result(link, k) != null)) {
            held.merge(new Budget(who, round), 1, Integer::sum);
        } else {
            takenBack.add(link);
        }
    }

    private boolean capFell(Who who, int k) {
        return k > applied && facts.cap(who, k) < facts.cap(who, k - 1);
    }

    private void matched(Event.MatchChanged match) {
        Link link = new Link(match.freelancer(), match.employer());
        if (match.released()) {
            require(releaseSent.contains(link), "a match was released unasked", match);
            require(standing.remove(link), "a match was released twice, or never made", match);
            count(link, -1);
        } else {
            require(match.round() == round, "a match is of another round than " + round, match);
            require(!everMatched.contains(link) && !thisClose.containsKey(link), "a match was published twice", match);
            thisClose.put(link, match.weight());
            count(link, 1);
        }
    }

    private void closed(Report report) {
        double total =
                thisClose.values().stream().mapToDouble(Double::doubleValue).sum();
        require(
                report.tally().matches() == thisClose.size()
                        && same(report.tally().matchedWeight(), total),
                "a report miscounts " + thisClose,
                report);
        thisClose.keySet().forEach(link -> count(link, -1));
        require(sometime(k -> isBestMatching(total, k)), "a close is not the best matching of what passed", thisClose);
        thisClose.keySet().forEach(link -> count(link, 1));
        everMatched.addAll(thisClose.keySet());
        standing.addAll(thisClose.keySet());
        thisClose.clear();
        round++;
    }

    private boolean isBestMatching(double total, int k) {
        Map<Link, Double> passed = passedPairs(k);
        Map<Who, Integer> taken = new HashMap<>();
        for (Map.Entry<Link, Double> match : thisClose.entrySet()) {
            if (!match.getValue().equals(passed.get(match.getKey()))) {
                return false;
            }
            for (Side side : Side.values()) {
                Who who = match.getKey().end(side);
                if (taken.merge(who, 1, Integer::sum) > room(who, k)) {
                    return false;
                }
            }
        }
        return same(total, IndependentOptimum.of(passed, who -> room(who, k)));
    }

    private Map<Link, Double> passedPairs(int k) {
        Map<Link, Double> passed = new HashMap<>();
        for (Link link : facts.links()) {
            if (facts.hasEdge(link, k)
                    && facts.result(link, k) == Result.PASSED
                    && facts.weight(link, k) > 0
                    && !everMatched.contains(link)
                    && !eitherEnd(link, who -> room(who, k) <= 0)) {
                passed.put(link, facts.weight(link, k));
            }
        }
        return passed;
    }

    private void count(Link link, int change) {
        Arrays.stream(Side.values()).forEach(side -> matchesOf.merge(link.end(side), change, Integer::sum));
    }

    private int room(Who who, int k) {
        return facts.capacity(who, k) - matchesOf.getOrDefault(who, 0);
    }

    private Map<String, Event.Interview> listOf(Who who) {
        return lists.getOrDefault(who, Map.of());
    }

    /** Whether this holds after some number of commands that the market may have applied. */
    private boolean sometime(IntPredicate holds) {
        return holds.test(facts.count())
                || IntStream.range(applied, facts.count()).anyMatch(holds);
    }

    private static boolean eitherEnd(Link link, Predicate<Who> holds) {
        return holds.test(link.end(Side.FREELANCER)) || holds.test(link.end(Side.EMPLOYER));
    }

    private static Side opposite(Side side) {
        return side == Side.FREELANCER ? Side.EMPLOYER : Side.FREELANCER;
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
    }

    private static void require(boolean holds, String otherwise, Object about) {
        if (!holds) {
            throw new AssertionError(otherwise + ": " + about);
        }
    }
}
