package dev.shortlist.simulator.people;

import static java.time.Duration.ofDays;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.PairEvent;
import dev.shortlist.data.PairEvent.Kind;
import dev.shortlist.data.Person;
import dev.shortlist.data.RecordedOutcome;
import dev.shortlist.data.Stay;
import dev.shortlist.data.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A market with the same past as another up to some time, in which all that was not yet known by then differs. */
final class AnotherFuture {
    private static final long DAY = ofDays(1).toMillis();

    private final MarketData original;
    private final long from;
    private final Map<List<String>, PairEvent> latest = new HashMap<>();
    private final Random random = new Random(1);

    /** {@code events} are those of a run of the original. */
    AnotherFuture(MarketData original, List<PairEvent> events, long from) {
        this.original = original;
        this.from = from;
        events.stream()
                .filter(event -> event.time() < from)
                .forEach(event -> latest.put(List.of(event.freelancer(), event.employer()), event));
    }

    MarketData market() {
        MarketData.Builder pairs = MarketData.builder(original.name());
        for (int pair = 0; pair < original.size(); pair++) {
            boolean known = original.time(pair) < from;
            pairs.pair(
                    original.freelancer(pair),
                    original.employer(pair),
                    known ? original.weight(pair) : 1 + random.nextInt(100_000),
                    known ? original.probability(pair, 0) : random.nextDouble());
        }
        Map<Person, Terms> terms = new HashMap<>(original.participants());
        Map<Person, Stay> stays = new HashMap<>();
        for (Person person : original.participants().keySet()) {
            Stay stay = original.stay(person);
            if (stay.arrives() >= from) {
                terms.put(person, new Terms(3, null));
                stays.put(person, new Stay(moved(stay.arrives()), null, from + 30 * DAY));
            } else {
                stays.put(person, new Stay(stay.arrives(), moved(stay.leaves()), stay.until()));
            }
        }
        return pairs.build()
                .withTimes(pair -> moved(original.time(pair)))
                .withOutcomes(IntStream.range(0, original.size())
                        .mapToObj(this::outcome)
                        .toList())
                .withAnswerTimes(pair -> original.answerTime(pair) + (isAnswered(pair) ? 0 : DAY))
                .withParticipants(terms)
                .withStays(stays);
    }

    private long moved(long time) {
        return time < from ? time : from + random.nextLong(10 * DAY);
    }

    /** An answer that has not come is turned round. A pair that was offered and keeps silent must go on doing so. */
    private RecordedOutcome outcome(int pair) {
        if (isAnswered(pair) || (original.outcome(pair) == RecordedOutcome.SILENT && last(pair) != null)) {
            return original.outcome(pair);
        }
        return original.outcome(pair) == RecordedOutcome.PASSED ? RecordedOutcome.FAILED : RecordedOutcome.PASSED;
    }

    private boolean isAnswered(int pair) {
        PairEvent last = last(pair);
        return last != null
                && Set.of(Kind.PASSED, Kind.FAILED, Kind.DECLINED, Kind.MATCHED).contains(last.kind());
    }

    private PairEvent last(int pair) {
        return latest.get(List.of(original.freelancer(pair), original.employer(pair)));
    }
}
