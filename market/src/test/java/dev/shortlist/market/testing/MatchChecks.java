package dev.shortlist.market.testing;

import static dev.shortlist.market.testing.Evidence.require;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.market.Tally;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Holds the matches and the closes to the rules. */
final class MatchChecks {
    private final Evidence evidence;
    private final Facts facts;
    private final Set<Link> standing = new HashSet<>();
    private final Set<Link> releaseSent = new HashSet<>();
    private final Set<Link> releasedUnasked = new HashSet<>();
    private final Map<Link, Double> thisClose = new HashMap<>();

    /** When the latest rounds closed that had no interview, if they followed one another. */
    private final Deque<Long> bareCloses = new ArrayDeque<>();

    private Tally hiredLive = Tally.NONE;
    private boolean carriedOver;

    MatchChecks(Evidence evidence) {
        this.evidence = evidence;
        facts = evidence.facts;
    }

    void sent(Command command) {
        if (command instanceof Command.Outcome outcome && outcome.result() == Result.RELEASED) {
            releaseSent.add(Link.of(outcome));
        }
    }

    void changed(Event.MatchChanged match) {
        Link link = new Link(match.freelancer(), match.employer());
        if (match.released()) {
            if (!releaseSent.contains(link)) {
                releasedUnasked.add(link);
            }
            require(standing.remove(link), "a match was released twice, or never made", match);
            count(link, -1);
        } else {
            require(match.round() == evidence.round, "a match is of another round than " + evidence.round, match);
            require(
                    !evidence.everMatched.contains(link) && !thisClose.containsKey(link),
                    "a match was published twice",
                    match);
            if (evidence.sometime(facts::isLive)) {
                hiredLive(link, match);
            } else {
                thisClose.put(link, match.weight());
            }
            count(link, 1);
        }
    }

    /** Which passes are worth waiting for is the market's own judgement. That it may hire this one is not. */
    private void hiredLive(Link link, Event.MatchChanged match) {
        require(
                evidence.sometime(k -> facts.hasPassed(link, k) && facts.weight(link, k) == match.weight()),
                "a pair was hired that had not passed",
                match);
        require(evidence.sometime(k -> evidence.bothHaveRoom(link, k)), "a hire went over capacity", match);
        hiredLive = hiredLive.plus(Tally.match(match.weight()));
        evidence.everMatched.add(link);
        standing.add(link);
    }

    void closed(Report report) {
        double total =
                thisClose.values().stream().mapToDouble(Double::doubleValue).sum();
        require(
                report.tally().matches() == thisClose.size() + hiredLive.matches()
                        && same(report.tally().matchedWeight(), total + hiredLive.matchedWeight()),
                "a report miscounts " + thisClose + " and " + hiredLive,
                report);
        // A live market's report only sums up. Near a change of mode, a close may have been taken for live hires.
        boolean maySumUp = evidence.sometime(facts::isLive);
        require(maySumUp || hiredLive.matches() == 0, "a close took live hires for its own", report);
        hiredLive = Tally.NONE;
        thisClose.keySet().forEach(link -> count(link, -1));
        require(
                maySumUp || evidence.sometime(k -> isBestMatching(total, k)),
                "a close is not the best matching of what passed",
                thisClose);
        thisClose.keySet().forEach(link -> count(link, 1));
        evidence.everMatched.addAll(thisClose.keySet());
        standing.addAll(thisClose.keySet());
        thisClose.clear();
        checkInterval(report);
    }

    /** One may follow from a plan that found nothing and one from there being nothing to plan, but no third. */
    private void checkInterval(Report close) {
        if (carriedOver || evidence.sometime(facts::isLive) || close.tally().interviews() > 0) {
            bareCloses.clear();
        } else {
            bareCloses.add(close.at());
        }
        carriedOver = close.openInterviews() > 0;
        if (bareCloses.size() > 2) {
            long span = close.at() - bareCloses.remove();
            require(
                    evidence.sometime(
                            k -> span >= facts.settings(k).planInterval().toMillis()),
                    "rounds without interviews close faster than the market plans",
                    close);
        }
    }

    void forgot(Link link) {
        require(!standing.contains(link), "a match was forgotten, and not released", link);
        releasedUnasked.remove(link);
        releaseSent.remove(link);
        evidence.everMatched.remove(link);
    }

    boolean stands(Link link) {
        return standing.contains(link);
    }

    void caughtUp() {
        require(releasedUnasked.isEmpty(), "a match was released unasked", releasedUnasked);
        standing.forEach(
                link -> require(facts.result(link, evidence.applied) != Result.RELEASED, "a release was lost", link));
    }

    void idle() {
        require(thisClose.isEmpty() && hiredLive.matches() == 0, "matches have no report", thisClose);
        Map<Link, Double> left = evidence.matchable(evidence.applied);
        require(left.isEmpty(), "a pass was lost", left);
    }

    private boolean isBestMatching(double total, int k) {
        Map<Link, Double> passed = evidence.matchable(k);
        Map<Who, Integer> taken = new HashMap<>();
        for (Map.Entry<Link, Double> match : thisClose.entrySet()) {
            if (!match.getValue().equals(passed.get(match.getKey()))) {
                return false;
            }
            for (Who who : match.getKey().ends()) {
                if (taken.merge(who, 1, Integer::sum) > evidence.room(who, k)) {
                    return false;
                }
            }
        }
        return same(total, IndependentOptimum.of(passed, who -> evidence.room(who, k)));
    }

    private void count(Link link, int change) {
        link.ends().forEach(who -> evidence.matchesOf.merge(who, change, Integer::sum));
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
    }
}
