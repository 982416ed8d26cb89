package dev.shortlist.market.testing;

import static dev.shortlist.market.testing.Evidence.require;

import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.market.Result;
import dev.shortlist.market.Tally;
import dev.shortlist.market.testing.Facts.Link;
import dev.shortlist.market.testing.Facts.Who;
import dev.shortlist.matching.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds the matches and the closes to the rules. */
final class MatchChecks {
    private final Evidence evidence;
    private final Facts facts;
    private final Map<Link, Long> standing = new HashMap<>();
    private final Map<Link, List<Long>> timesMatched = new HashMap<>();
    private final Map<Link, Set<Command.Outcome>> reported = new HashMap<>();
    private final Set<Link> releasedAsForgotten = new HashSet<>();
    private final Set<Link> completed = new HashSet<>();
    private final Set<Link> onTopic = new HashSet<>();
    private final Map<Link, Double> thisClose = new HashMap<>();

    /** When the latest rounds closed that had no interview, if they followed one another. */
    private final Deque<Long> bareCloses = new ArrayDeque<>();

    private Tally madeAlone = Tally.NONE;
    private boolean carriedOver;
    private boolean wasAllClear = true;

    MatchChecks(Evidence evidence) {
        this.evidence = evidence;
        facts = evidence.facts;
    }

    void sent(Command command) {
        if (command instanceof Command.Outcome outcome) {
            Link link = Link.of(outcome);
            reported.computeIfAbsent(link, key -> new HashSet<>()).add(outcome);
            if (outcome.result() == Result.HIRED || outcome.result() == Result.REOPENED) {
                evidence.doubtful.add(link);
            }
            if (outcome.result() == Result.REOPENED && completed.remove(link)) {
                mayHaveItsPlaceBack(link);
            }
        }
    }

    private long timesReported(Link link, Result result) {
        return reported.getOrDefault(link, Set.of()).stream()
                .filter(outcome -> outcome.result() == result)
                .count();
    }

    void changed(Event.MatchChanged match) {
        Link link = new Link(match.freelancer(), match.employer());
        onTopic.add(link);
        if (match.released()) {
            ended(link, match);
        } else {
            made(link, match);
        }
    }

    private void made(Link link, Event.MatchChanged match) {
        require(match.round() == evidence.round, "a match is of another round than " + evidence.round, match);
        evidence.requireAllowed(link, "a pair was matched that is blocked or banned");
        List<Long> times = timesMatched.computeIfAbsent(link, key -> new ArrayList<>());
        long reportedHires = timesReported(link, Result.HIRED);
        require(
                !standing.containsKey(link)
                        && !times.contains(match.matchedAt())
                        && times.size() <= reportedHires + timesReported(link, Result.REOPENED),
                "a match was published twice",
                match);
        wasAllClear &= evidence.isAllClear();
        if (reportedHires > 0 || evidence.isInDoubt(link) || evidence.sometime(facts::isLive)) {
            madeAlone(link, match, reportedHires > 0);
        } else {
            thisClose.put(link, match.weight());
        }
        times.add(match.matchedAt());
        standing.put(link, match.matchedAt());
        link.ends().forEach(who -> count(who, 1));
    }

    /** Which passes are worth waiting for is the market's own judgement. That it may hire this one is not. */
    private void madeAlone(Link link, Event.MatchChanged match, boolean mayBeReported) {
        require(
                evidence.isInDoubt(link)
                        ? mayBeReported || timesReported(link, Result.PASSED) > 0
                        : evidence.sometime(k -> facts.hasPassed(link, k) && facts.weight(link, k) == match.weight()),
                "a pair was hired that had not passed",
                match);
        require(
                mayBeReported || evidence.sometime(k -> evidence.bothHaveRoom(link, k)),
                "a hire went over capacity",
                match);
        madeAlone = madeAlone.plus(Tally.match(match.weight()));
        evidence.everMatched.add(link);
    }

    private void ended(Link link, Event.MatchChanged match) {
        require(standing.remove(link, match.matchedAt()), "a match was released twice, or never made", match);
        boolean hasItsCause = switch (match.end()) {
            case RELEASED -> timesReported(link, Result.RELEASED) > 0;
            case COMPLETED -> timesReported(link, Result.COMPLETED) > 0;
            case ERASED -> link.eitherEnd(evidence::wasErased);
            case FORGOTTEN -> releasedAsForgotten.add(link);
        };
        require(hasItsCause, "a match was released unasked", match);
        count(link.end(Side.FREELANCER), -1);
        if (match.end() != Event.End.COMPLETED) {
            count(link.end(Side.EMPLOYER), -1);
        } else if (timesReported(link, Result.REOPENED) > 0) {
            mayHaveItsPlaceBack(link);
        } else {
            completed.add(link);
        }
    }

    private void mayHaveItsPlaceBack(Link link) {
        count(link.end(Side.EMPLOYER), -1);
        evidence.doubtfulRoom.add(link.end(Side.EMPLOYER));
    }

    void removed(Event.MatchRemoved match) {
        Link link = new Link(match.freelancer(), match.employer());
        require(link.eitherEnd(evidence::wasErased), "a match was removed though nobody was erased", link);
        require(onTopic.remove(link) && !stands(link), "a match was removed that holds, or was never made", link);
        timesMatched.remove(link);
    }

    boolean mention(Who who) {
        return onTopic.stream().anyMatch(link -> link.ends().contains(who));
    }

    void closed(Report report) {
        double total =
                thisClose.values().stream().mapToDouble(Double::doubleValue).sum();
        require(
                report.tally().matches() == thisClose.size() + madeAlone.matches()
                        && same(report.tally().matchedWeight(), total + madeAlone.matchedWeight()),
                "a report miscounts " + thisClose + " and " + madeAlone,
                report);
        // A live market's report only sums up. Near a change of mode, a close may have been taken for live hires.
        boolean maySumUp = evidence.sometime(facts::isLive);
        require(maySumUp || !wasAllClear || madeAlone.matches() == 0, "a close took live hires for its own", report);
        madeAlone = Tally.NONE;
        thisClose.keySet().forEach(link -> link.ends().forEach(who -> count(who, -1)));
        require(
                maySumUp || evidence.sometime(k -> isBestMatching(total, k)),
                "a close is not the best matching of what passed",
                thisClose);
        thisClose.keySet().forEach(link -> link.ends().forEach(who -> count(who, 1)));
        evidence.everMatched.addAll(thisClose.keySet());
        thisClose.clear();
        wasAllClear = evidence.isAllClear();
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
        require(!stands(link), "a match was forgotten, and not released", link);
        releasedAsForgotten.remove(link);
        timesMatched.remove(link);
        completed.remove(link);
        evidence.everMatched.remove(link);
        if (!link.eitherEnd(evidence::wasErased)) {
            reported.remove(link);
            evidence.doubtful.remove(link);
        }
    }

    void forgot(Who who) {
        evidence.matchesOf.remove(who);
    }

    boolean stands(Link link) {
        return standing.containsKey(link);
    }

    void caughtUp() {
        require(releasedAsForgotten.isEmpty(), "a match was released unasked", releasedAsForgotten);
        for (Link link : standing.keySet()) {
            require(
                    evidence.isInDoubt(link) || !Facts.endsAMatch(facts.result(link, evidence.applied)),
                    "a release was lost",
                    link);
        }
    }

    void idle() {
        require(thisClose.isEmpty() && (madeAlone.matches() == 0 || !wasAllClear), "matches have no report", thisClose);
        Map<Link, Double> left = evidence.matchable(evidence.applied);
        require(left.isEmpty(), "a pass was lost", left);
    }

    private boolean isBestMatching(double total, int k) {
        Map<Who, Integer> taken = new HashMap<>();
        for (Map.Entry<Link, Double> match : thisClose.entrySet()) {
            if (!facts.hasPassed(match.getKey(), k) || match.getValue() != facts.weight(match.getKey(), k)) {
                return false;
            }
            for (Who who : match.getKey().ends()) {
                if (taken.merge(who, 1, Integer::sum) > evidence.room(who, k)) {
                    return false;
                }
            }
        }
        return !wasAllClear
                || !evidence.isAllClear()
                || same(total, IndependentOptimum.of(evidence.matchable(k), who -> evidence.room(who, k)));
    }

    private void count(Who who, int change) {
        evidence.matchesOf.merge(who, change, Integer::sum);
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
    }
}
