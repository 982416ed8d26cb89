package dev.shortlist.simulator.people;

import static dev.shortlist.market.Times.NEVER;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Stay;
import dev.shortlist.market.Command;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each person of a file comes once and goes at most once. A pair becomes known when its time has come and both people
 * have arrived, and never if one has left by then. Nothing is sent before its time.
 */
final class Timetable implements Attendance {
    private final MarketData market;
    private final HostClock host;
    private final List<Visit> freelancers;
    private final List<Visit> employers;
    private final long[] knownAt;
    private final int[] inOrder;
    private final Queue<Visit> arrivals;
    private final Queue<Visit> departures;
    private final Set<Person> gone = new HashSet<>();
    private int known;

    /** Times count from {@code origin}, a time of the file. */
    Timetable(MarketData market, Behaviour behaviour, long origin, HostClock host) {
        this.market = market;
        this.host = host;
        freelancers = Visit.of(market, Side.FREELANCER, behaviour, origin);
        employers = Visit.of(market, Side.EMPLOYER, behaviour, origin);
        knownAt = IntStream.range(0, market.size())
                .mapToLong(pair -> Math.max(Math.max(0, Visit.pairTime(market, pair, origin)), bothThereAt(pair)))
                .toArray();
        inOrder = IntStream.range(0, market.size())
                .filter(pair -> knownAt[pair] < partedAt(pair))
                .toArray();
        IntArrays.stableSort(inOrder, (a, b) -> Long.compare(knownAt[a], knownAt[b]));
        arrivals = visits(this::registers, Visit::arrives);
        departures = visits(visit -> visit.leaves() != NEVER, Visit::leaves);
    }

    private Queue<Visit> visits(Predicate<Visit> chosen, ToLongFunction<Visit> time) {
        return Stream.concat(freelancers.stream(), employers.stream())
                .filter(Visit::takesPlace)
                .filter(chosen)
                .sorted(Comparator.comparingLong(time))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Of anyone else, the market learns only through their pairs. */
    private boolean registers(Visit visit) {
        return market.participants().containsKey(visit.person())
                || !market.stay(visit.person()).equals(Stay.UNSTATED);
    }

    /** When somebody next comes or goes. */
    long nextAt() {
        long pair = hasPairsToCome() ? knownAt[inOrder[known]] : NEVER;
        return Math.min(pair, Math.min(nextArrivalAt(), nextDepartureAt()));
    }

    private long nextArrivalAt() {
        return arrivals.isEmpty() ? NEVER : arrivals.element().arrives();
    }

    private long nextDepartureAt() {
        return departures.isEmpty() ? NEVER : departures.element().leaves();
    }

    @Override
    public void advance(long now, Consumer<Command> platform) {
        while (nextArrivalAt() <= now) {
            Visit visit = arrivals.remove();
            Long until = visit.until() == NEVER ? null : host.timeAt(visit.until());
            platform.accept(Attendance.arrival(visit.person(), market.terms(visit.person()), until, now));
        }
        for (; hasPairsToCome() && knownAt[inOrder[known]] <= now; known++) {
            int pair = inOrder[known];
            platform.accept(Attendance.edge(market, pair, market.freelancer(pair), market.employer(pair), now));
        }
        while (nextDepartureAt() <= now) {
            Visit visit = departures.remove();
            gone.add(visit.person());
            // Whoever stays to the end that they announced is seen out by the market.
            if (visit.leaves() < visit.until()) {
                platform.accept(Command.Participant.leaving(
                        now, visit.person().side(), visit.person().id()));
            }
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

    /** The pairs that are ever known, in the order in which they come. */
    IntList pairsInOrder() {
        return IntList.of(inOrder);
    }

    /** How long the two are both there once the market knows of their pair. */
    long timeTogether(int pair) {
        return partedAt(pair) - knownAt[pair];
    }

    Visit visit(Side side, int pair) {
        return (side == Side.FREELANCER ? freelancers : employers).get(market.index(side, pair));
    }

    boolean hasLeft(Person person) {
        return gone.contains(person);
    }

    private long bothThereAt(int pair) {
        return Math.max(
                visit(Side.FREELANCER, pair).arrives(),
                visit(Side.EMPLOYER, pair).arrives());
    }

    private long partedAt(int pair) {
        return Math.min(
                visit(Side.FREELANCER, pair).leaves(),
                visit(Side.EMPLOYER, pair).leaves());
    }
}
