package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.market.Command;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Each person of a file comes once and goes at most once. A pair becomes known when its time has come and both people
 * have arrived, and never if one has left by then.
 */
final class Timetable implements Attendance {
    private record Departure(long at, Person person) {}

    private final MarketData market;
    private final long[] knownAt;
    private final int[] inOrder;
    private final Queue<Departure> departures;
    private final Set<Person> gone = new HashSet<>();
    private boolean termsSent;
    private int known;

    /** Times count from {@code origin}, a time of the file. */
    Timetable(MarketData market, Behaviour behaviour, long origin) {
        this.market = market;
        var dice = new Dice(behaviour.seed(), market.name());
        knownAt = IntStream.range(0, market.size())
                .mapToLong(pair -> market.time(pair) - origin)
                .toArray();
        long[] lastChance = new long[market.size()];
        Arrays.fill(lastChance, NEVER);
        List<Departure> leaving = new ArrayList<>();
        for (Side side : Side.values()) {
            long[] arrivals = firstTimes(side, origin);
            long[] leavesAt = new long[arrivals.length];
            for (int i = 0; i < arrivals.length; i++) {
                var person = new Person(side, market.ids(side).get(i));
                arrivals[i] += Math.round(dice.uniform("arrival", person)
                        * behaviour.arrivalWindow().toMillis());
                leavesAt[i] = NEVER;
                if (!behaviour.meanStay().isZero()) {
                    leavesAt[i] =
                            arrivals[i] + 1 + Dice.exponential(behaviour.meanStay(), dice.uniform("stay", person));
                    leaving.add(new Departure(leavesAt[i], person));
                }
            }
            for (int pair = 0; pair < market.size(); pair++) {
                knownAt[pair] = Math.max(knownAt[pair], arrivals[market.index(side, pair)]);
                lastChance[pair] = Math.min(lastChance[pair], leavesAt[market.index(side, pair)]);
            }
        }
        inOrder = IntStream.range(0, market.size())
                .filter(pair -> knownAt[pair] < lastChance[pair])
                .toArray();
        IntArrays.stableSort(inOrder, (a, b) -> Long.compare(knownAt[a], knownAt[b]));
        leaving.sort(Comparator.comparingLong(Departure::at));
        departures = new ArrayDeque<>(leaving);
    }

    private long[] firstTimes(Side side, long origin) {
        long[] first = new long[market.ids(side).size()];
        Arrays.fill(first, NEVER);
        for (int pair = 0; pair < market.size(); pair++) {
            int person = market.index(side, pair);
            first[person] = Math.min(first[person], market.time(pair) - origin);
        }
        return first;
    }

    /** When somebody next comes or goes. */
    long nextAt() {
        Departure departure = departures.peek();
        return Math.min(hasPairsToCome() ? knownAt[inOrder[known]] : NEVER, departure == null ? NEVER : departure.at);
    }

    @Override
    public void advance(long now, Consumer<Command> platform) {
        if (!termsSent) {
            market.participants().forEach((person, terms) -> platform.accept(Attendance.terms(person, terms, now)));
            termsSent = true;
        }
        for (; hasPairsToCome() && knownAt[inOrder[known]] <= now; known++) {
            int pair = inOrder[known];
            platform.accept(Attendance.edge(market, pair, market.freelancer(pair), market.employer(pair), now));
        }
        while (!departures.isEmpty() && departures.element().at <= now) {
            Person person = departures.remove().person;
            gone.add(person);
            platform.accept(Command.Participant.leaving(now, person.side(), person.id()));
        }
    }

    boolean hasPairsToCome() {
        return known < inOrder.length;
    }

    /** Whether all pairs are known from the start. */
    boolean isOneLoad() {
        return inOrder.length == 0 || knownAt[inOrder[inOrder.length - 1]] == 0;
    }

    /** The pairs that the platform has been told of. */
    IntStream knownPairs() {
        return Arrays.stream(inOrder, 0, known);
    }

    boolean hasLeft(Person person) {
        return gone.contains(person);
    }
}
