package dev.shortlist.market;

import static java.util.stream.Collectors.toSet;

import dev.shortlist.matching.Interview;
import dev.shortlist.matching.Plan;
import dev.shortlist.matching.Side;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Plans from a snapshot, and offers what is still valid when the plan comes back. */
final class Planning {
    private static final long EMPTY_PLAN_RETRY_MILLIS = 1_000;

    private record Line(Interview interview, boolean isNew) {}

    private final Ledger ledger;
    private final Interviews interviews;
    private final Closing closing;

    private long checkedVersion = -1;
    private boolean somethingToOffer;

    Planning(Ledger ledger, Interviews interviews, Closing closing) {
        this.ledger = ledger;
        this.interviews = interviews;
        this.closing = closing;
    }

    long dueAt() {
        Header header = ledger.header;
        return Math.max(
                header.changedAt,
                header.plannedAt + ledger.settings.planInterval().toMillis());
    }

    boolean hasSomethingToOffer() {
        if (checkedVersion != ledger.version) {
            checkedVersion = ledger.version;
            somethingToOffer = ledger.people(Side.FREELANCER).stream()
                    .filter(person -> ledger.freeSlots(person) > 0)
                    .anyMatch(person -> person.pairs.values().stream().anyMatch(interviews::canOffer));
        }
        return somethingToOffer;
    }

    /** Stands in for a plan where nobody has a slot to fill. */
    void skip() {
        ledger.header.changedAt = Header.NEVER;
        ledger.saveHeader();
    }

    Job start(long now) {
        Settings settings = ledger.settings;
        Snapshot snapshot = snapshot();
        // The first plan takes the seed as given, like a plan from a file. Later ones must not repeat its draws.
        long seed = settings.seed() + ledger.header.plans;
        boolean nothingOpen = ledger.open.isEmpty();
        ledger.planning = true;
        ledger.changedSinceSnapshot = Header.NEVER;
        return new Job(Report.Kind.PLANNED, snapshot.pairs(), threads -> {
            Plan plan = settings.planner().seed(seed).threads(threads).build().plan(snapshot.toGraph());
            Report.Forecast forecast = new Report.Forecast(
                    settings.strategy().label(),
                    seed,
                    plan.expectedWeight().mean(),
                    plan.share().mean(),
                    plan.cutShort());
            boolean exhausted = nothingOpen && plan.interviews().isEmpty();
            return new Offers(toApply(plan).iterator(), snapshot.size(), forecast, exhausted, now);
        });
    }

    /** The new interviews, after the open ones that will share a list with them and so need comparable chances. */
    private static List<Line> toApply(Plan plan) {
        Set<String> freelancers =
                plan.interviews().stream().map(Interview::freelancer).collect(toSet());
        Set<String> employers =
                plan.interviews().stream().map(Interview::employer).collect(toSet());
        return Stream.concat(
                        plan.open().stream()
                                .filter(open ->
                                        freelancers.contains(open.freelancer()) || employers.contains(open.employer()))
                                .map(open -> new Line(open, false)),
                        Neighbourhoods.order(plan.interviews()).stream().map(added -> new Line(added, true)))
                .toList();
    }

    private Snapshot snapshot() {
        Snapshot snapshot = new Snapshot();
        Set<Person> employers = new HashSet<>();
        for (Person freelancer : ledger.people(Side.FREELANCER)) {
            int before = snapshot.pairs();
            for (Pair pair : freelancer.pairs.values()) {
                if (pair.offer != null || pair.isMatchable() || pair.isPromising(ledger.settings)) {
                    snapshot.add(pair, pair.state(), pair.probability(ledger.settings));
                    employers.add(pair.employer);
                }
            }
            if (snapshot.pairs() > before) {
                add(snapshot, freelancer);
            }
        }
        employers.forEach(employer -> add(snapshot, employer));
        return snapshot;
    }

    private void add(Snapshot snapshot, Person person) {
        snapshot.add(person, person.room(), person.open.size() + ledger.freeSlots(person));
    }

    /** A plan on its way onto the lists. If a crash cuts it short, the market still counts as changed and replans. */
    private final class Offers implements Job.Solution {
        private final Iterator<Line> remaining;
        private final Report.Size size;
        private final Report.Forecast forecast;
        private final boolean exhausted;
        private final long startedAt;
        private int offered;

        Offers(
                Iterator<Line> remaining,
                Report.Size size,
                Report.Forecast forecast,
                boolean exhausted,
                long startedAt) {
            this.remaining = remaining;
            this.size = size;
            this.forecast = forecast;
            this.exhausted = exhausted;
            this.startedAt = startedAt;
        }

        @Override
        public boolean applySlice(int slice, long now) {
            for (int done = 0; done < slice && remaining.hasNext(); done++) {
                Line line = remaining.next();
                Interview interview = line.interview();
                Pair pair = ledger.findPair(interview.freelancer(), interview.employer());
                // The plan was computed from a snapshot: either person may have left or filled up since.
                if (pair != null && !line.isNew()) {
                    interviews.reassess(pair, interview.matchProbability());
                } else if (pair != null && interviews.canOffer(pair)) {
                    interviews.offer(pair, interview.matchProbability(), now);
                    ledger.header.roundStartedAt = Math.min(ledger.header.roundStartedAt, now);
                    offered++;
                }
            }
            ledger.version++;
            if (remaining.hasNext()) {
                return false;
            }
            finish(now);
            return true;
        }

        private void finish(long now) {
            Header header = ledger.header;
            header.plans++;
            header.plannedAt = now;
            header.changedAt = ledger.changedSinceSnapshot;
            ledger.planning = false;
            ledger.saveHeader();
            if (header.roundStarted()) {
                header.forecast = forecast;
                ledger.report(closing.report(Report.Kind.PLANNED, size, offered, startedAt, now));
            }
            if (!exhausted || header.changedAt != Header.NEVER) {
                return;
            }
            if (closing.isWorthwhile()) {
                closing.begin();
            } else {
                // A sampling strategy can draw an empty plan by chance. Try again later, with another seed.
                ledger.changed(now + EMPTY_PLAN_RETRY_MILLIS);
            }
        }
    }
}
