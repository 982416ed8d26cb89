package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.PairEvent;
import dev.shortlist.data.Person;
import dev.shortlist.matching.Matching;
import dev.shortlist.matching.Side;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Judges a run by what only the simulator knows: every answer, and when everyone comes and goes. */
final class Hindsight {
    private final MarketData market;
    private final Truth truth;
    private final Timetable timetable;

    /** The two yardsticks of a {@link Summary}. */
    record Optima(Matching omniscient, Matching reachable) {}

    Hindsight(MarketData market, Truth truth, Timetable timetable) {
        this.market = market;
        this.truth = truth;
        this.timetable = timetable;
    }

    /** The optima of the pairs that the market has been told of. */
    Optima optima(Duration interviewTtl) {
        var passing = new BitSet();
        timetable.knownPairs().filter(truth::passes).forEach(passing::set);
        var inTime = new BitSet();
        passing.stream()
                .filter(pair ->
                        truth.passesWithin(pair, Math.min(interviewTtl.toMillis(), timetable.timeTogether(pair))))
                .forEach(inTime::set);
        Matching omniscient = best(passing);
        return new Optima(omniscient, inTime.equals(passing) ? omniscient : best(inTime));
    }

    /** For each job that was filled, the milliseconds from its arrival to its last hire. */
    List<Long> timesToFill(List<PairEvent> events, long origin) {
        List<Long> times = new ArrayList<>();
        Map<Person, Integer> hires = new HashMap<>();
        for (PairEvent event : events) {
            int pair = event.kind() == PairEvent.Kind.MATCHED
                    ? truth.pairOf(event.freelancer(), event.employer())
                    : Truth.NOT_IN_THE_FILE;
            if (pair != Truth.NOT_IN_THE_FILE) {
                Visit job = timetable.visit(Side.EMPLOYER, pair);
                if (hires.merge(job.person(), 1, Integer::sum)
                        == market.terms(job.person()).capacity()) {
                    times.add(event.time() - origin - job.arrives());
                }
            }
        }
        return times;
    }

    private Matching best(BitSet pairs) {
        return Matching.best(market.graph(1, pairs::get));
    }
}
