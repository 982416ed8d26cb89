package dev.shortlist.market;

import dev.shortlist.matching.Matching;
import dev.shortlist.matching.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Closes a round with the best matching of its passed pairs.
 *
 * <p>Commands wait while a round closes, so the graph holds still. A close that resumes after a crash therefore
 * solves the same graph, gets the same matching, and publishes the part that is not out yet.
 */
final class Closing {
    private final Ledger ledger;
    private final Interviews interviews;

    Closing(Ledger ledger, Interviews interviews) {
        this.ledger = ledger;
        this.interviews = interviews;
    }

    long deadline() {
        return ledger.header.roundStarted()
                ? ledger.header.roundStartedAt + ledger.settings.roundDuration().toMillis()
                : Header.NEVER;
    }

    /** An idle market has no round to close, unless an interview that nobody recommended has passed. */
    boolean isWorthwhile() {
        return ledger.header.roundStarted()
                || ledger.people(Side.FREELANCER).stream()
                        .filter(person -> person.room() > 0)
                        .anyMatch(person -> person.pairs.values().stream().anyMatch(Pair::isMatchable));
    }

    void begin() {
        ledger.header.closing = true;
        ledger.saveHeader();
    }

    Job start(long now) {
        Snapshot snapshot = snapshot();
        return new Job(Report.Kind.CLOSED, snapshot.pairs(), threads -> {
            Iterator<Matching.Pair> remaining =
                    Matching.best(snapshot.toGraph()).pairs().iterator();
            Report.Size size = snapshot.size();
            return (slice, later) -> {
                hire(remaining, slice, later);
                if (remaining.hasNext()) {
                    return false;
                }
                finish(size, now, later);
                return true;
            };
        });
    }

    /** The passed pairs and everyone's room as they were when the close began, whatever it has published since. */
    private Snapshot snapshot() {
        List<Pair> passed = new ArrayList<>();
        Map<Person, Integer> rooms = new HashMap<>();
        for (Person freelancer : ledger.people(Side.FREELANCER)) {
            for (Pair pair : freelancer.pairs.values()) {
                if (matchedInThisClose(pair)) {
                    passed.add(pair);
                    rooms.put(freelancer, rooms.getOrDefault(freelancer, freelancer.room()) + 1);
                    rooms.put(pair.employer, rooms.getOrDefault(pair.employer, pair.employer.room()) + 1);
                } else if (pair.state() == PairState.PASSED && pair.weight() > 0) {
                    passed.add(pair);
                }
            }
        }
        Snapshot snapshot = new Snapshot();
        Map<Person, Integer> members = new HashMap<>();
        for (Pair pair : passed) {
            int freelancerRoom = rooms.getOrDefault(pair.freelancer, pair.freelancer.room());
            int employerRoom = rooms.getOrDefault(pair.employer, pair.employer.room());
            if (freelancerRoom > 0 && employerRoom > 0) {
                snapshot.add(pair, PairState.PASSED, 1);
                members.put(pair.freelancer, freelancerRoom);
                members.put(pair.employer, employerRoom);
            }
        }
        members.forEach((person, room) -> snapshot.add(person, room, 0));
        return snapshot;
    }

    private boolean matchedInThisClose(Pair pair) {
        return pair.hire != null && pair.hire.round() == ledger.header.round;
    }

    private void hire(Iterator<Matching.Pair> remaining, int slice, long now) {
        int round = ledger.header.round;
        for (int done = 0; done < slice && remaining.hasNext(); done++) {
            Matching.Pair chosen = remaining.next();
            Pair pair = Objects.requireNonNull(ledger.findPair(chosen.freelancer(), chosen.employer()));
            if (!pair.isMatchable()) {
                continue;
            }
            pair.hire = new Pair.Hire(round, now, pair.weight());
            ledger.save(pair);
            ledger.count(Tally.match(pair.weight()));
            ledger.output.publish(
                    new Event.MatchChanged(pair.freelancer.id, pair.employer.id, pair.weight(), round, now, false));
            for (Person person : List.of(pair.freelancer, pair.employer)) {
                person.matches++;
                done += interviews.trim(person, now);
            }
        }
    }

    private void finish(Report.Size size, long startedAt, long now) {
        Header header = ledger.header;
        ledger.report(report(Report.Kind.CLOSED, size, 0, startedAt, now));
        header.closing = false;
        header.round++;
        header.roundStartedAt = ledger.open.isEmpty() ? Header.NEVER : now;
        header.earlierTally = header.earlierTally.plus(header.roundTally);
        header.roundTally = Tally.NONE;
        header.forecast = null;
        header.changedAt = Header.NEVER;
        ledger.changed(now);
    }

    /** The round as it stands. */
    Report report(Report.Kind kind, Report.Size size, int newInterviews, long startedAt, long now) {
        Header header = ledger.header;
        Settings settings = ledger.settings;
        int pairsLeft = 0;
        for (Person freelancer : ledger.people(Side.FREELANCER)) {
            for (Pair pair : freelancer.pairs.values()) {
                if (pair.isPromising(settings) && takesInterviews(freelancer) && takesInterviews(pair.employer)) {
                    pairsLeft++;
                }
            }
        }
        Report.Forecast none = new Report.Forecast(settings.strategy().label(), settings.seed(), 0, null, false);
        return new Report(
                kind,
                header.round,
                now,
                size,
                newInterviews,
                ledger.open.size(),
                pairsLeft,
                header.roundTally,
                Objects.requireNonNullElse(header.forecast, none),
                Math.max(0, now - startedAt));
    }

    private static boolean takesInterviews(Person person) {
        return person.ownCap == null || person.ownCap > 0;
    }
}
