package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Terms;
import dev.shortlist.data.Text;
import dev.shortlist.market.Command;
import dev.shortlist.market.Event;
import dev.shortlist.market.Report;
import dev.shortlist.matching.Matching;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * One market of a scenario, played from its first pair to its last round. Whoever hosts the market passes on its events
 * and takes the people's commands. Times are milliseconds since the run began. Not thread-safe.
 */
public final class Play {
    private static final Terms USUAL = new Terms(1, null);

    private final MarketData market;
    private final int rounds;
    private final double defaultProbability;
    private final Truth truth;
    private final Timetable timetable;
    private final Crowd crowd;
    private final Subscriber subscriber = new Subscriber();
    private int earlierRounds;
    private boolean resumed;

    private Play(MarketData market, Scenario scenario, long origin) {
        this.market = market;
        rounds = scenario.rounds();
        defaultProbability = scenario.settings().probability();
        truth = new Truth(market, scenario.behaviour(), defaultProbability);
        timetable = new Timetable(market, scenario.behaviour(), origin);
        crowd = new Crowd(truth, timetable);
    }

    public static List<Play> of(Scenario scenario) {
        long origin = scenario.origin();
        return scenario.markets().stream()
                .map(market -> new Play(market, scenario, origin))
                .toList();
    }

    /** A line that says how far the markets have come. */
    public static String describe(List<Play> plays) {
        long open = plays.stream().filter(play -> !play.isOver()).count();
        int closed = plays.stream().mapToInt(Play::roundsClosed).max().orElse(0);
        return Text.count(
                        plays.stream()
                                .mapToLong(play -> play.subscriber.interviews())
                                .sum(),
                        "interview")
                + ", "
                + Text.count(
                        plays.stream()
                                .mapToLong(play -> play.subscriber.hires().size())
                                .sum(),
                        "hire")
                + ", " + Text.count(closed, "round") + " closed"
                + (plays.size() > 1 ? ", " + open + " of " + plays.size() + " markets still open" : "");
    }

    public String market() {
        return market.name();
    }

    /** Joins a market that has a past: rounds count from here, and the interviews on these lists are answered too. */
    public void resume(int closedRounds, List<Event> lists) {
        earlierRounds = closedRounds;
        resumed = true;
        lists.forEach(subscriber::inherit);
        lists.forEach(list -> crowd.see(list, 0));
    }

    /** Takes what the market has published. Anything from after the last round is ignored. */
    public void see(Event event, long now) {
        if (roundOf(event) - earlierRounds <= rounds) {
            subscriber.receive(event);
            crowd.see(event, now);
        }
    }

    /** Sends what the people have done by now. */
    public void act(long now, Consumer<Command> platform) {
        if (roundsClosed() >= rounds) {
            return;
        }
        if (isAnswering()) {
            crowd.act(now, platform);
        } else {
            crowd.comeAndGo(now, platform);
        }
    }

    /** When the people next do something of their own accord, or {@link Attendance#NEVER}. */
    long nextActionAt() {
        return Math.min(timetable.nextAt(), isAnswering() ? crowd.nextAnswerAt() : Attendance.NEVER);
    }

    /** Whether only the market can move the run on: no pair is still to come and no answer on its way. */
    public boolean waitsForTheMarket() {
        return !timetable.hasPairsToCome() && !(isAnswering() && crowd.nextAnswerAt() != Attendance.NEVER);
    }

    /** Whether the last round has closed, or no further round can begin. */
    public boolean isOver() {
        if (!subscriber.isBetweenRounds()) {
            return false;
        }
        if (roundsClosed() >= rounds) {
            return true;
        }
        if (timetable.hasPairsToCome() || subscriber.lastCloseLeftInterviewsOpen()) {
            return false;
        }
        // An idle market says nothing, and its last report may be older than the last arrival.
        return (timetable.isOneLoad() && subscriber.lastCloseLeftNoPairs())
                || timetable.knownPairs().noneMatch(this::couldBeOffered);
    }

    /** What has been received so far, beside the omniscient optimum of the pairs that the market was told of. */
    public MarketResult result() {
        var passing = new BitSet();
        timetable.knownPairs().filter(truth::passes).forEach(passing::set);
        Matching omniscient = Matching.best(market.graph(1, passing::get));
        var closed = subscriber.closedRounds();
        var summary = new Summary(
                1,
                timetable.knownPairs().count(),
                roundsClosed(),
                subscriber.interviews(),
                closed.passed(),
                closed.failed(),
                closed.declined(),
                closed.expired(),
                subscriber.hires().size(),
                subscriber.hires().stream()
                        .mapToDouble(Event.MatchChanged::weight)
                        .sorted()
                        .sum(),
                omniscient.pairs().size(),
                omniscient.weight(),
                subscriber.longestList());
        return new MarketResult(
                market.name(),
                summary,
                subscriber.firstPlan(),
                subscriber.firstLists(),
                subscriber.interviewsOf(),
                subscriber.hires());
    }

    /** People wait for the whole first plan, so that it is the same however fast its lists travel. */
    private boolean isAnswering() {
        return resumed || subscriber.hasFirstPlan();
    }

    private int roundsClosed() {
        return Math.max(0, subscriber.closedRound() - earlierRounds);
    }

    private boolean couldBeOffered(int pair) {
        return market.weight(pair) > 0
                && market.probability(pair, defaultProbability) > 0
                && !subscriber.wasListed(market.freelancer(pair), market.employer(pair))
                && isLooking(Person.freelancer(market.freelancer(pair)))
                && isLooking(Person.employer(market.employer(pair)));
    }

    private boolean isLooking(Person person) {
        Terms terms = market.participants().getOrDefault(person, USUAL);
        return !timetable.hasLeft(person)
                && subscriber.hiresOf(person) < terms.capacity()
                && (terms.cap() == null || terms.cap() > 0);
    }

    private static int roundOf(Event event) {
        if (event instanceof Event.ListChanged list) {
            return list.round();
        }
        if (event instanceof Event.MatchChanged match) {
            return match.round();
        }
        return event instanceof Report report ? report.round() : 0;
    }
}
