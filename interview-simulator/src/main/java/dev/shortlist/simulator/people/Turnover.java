package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Terms;
import dev.shortlist.market.Command;
import dev.shortlist.matching.Side;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * A market that never ends and never grows. Each person of the file is a seat: when its holder leaves, a newcomer takes
 * it, with the same pairs and a new id such as {@code f12~2}.
 */
final class Turnover implements Attendance {
    private final MarketData market;
    private final Dice dice;
    private final Duration meanStay;
    private final List<Seat> freelancers;
    private final List<Seat> employers;
    private final Queue<Seat> byDeparture = new PriorityQueue<>(Comparator.comparingLong(seat -> seat.leavesAt));
    private boolean started;

    Turnover(MarketData market, Behaviour behaviour) {
        this.market = market;
        dice = new Dice(behaviour.seed(), market.name());
        meanStay = (behaviour.meanStay().isZero() ? Behaviour.LIFELIKE : behaviour).meanStay();
        freelancers = seats(Side.FREELANCER);
        employers = seats(Side.EMPLOYER);
    }

    private List<Seat> seats(Side side) {
        List<Seat> seats = market.ids(side).stream()
                .map(id -> new Seat(new Person(side, id)))
                .toList();
        for (int pair = 0; pair < market.size(); pair++) {
            seats.get(market.index(side, pair)).pairs.add(pair);
        }
        return seats;
    }

    private long nextAt() {
        return started ? byDeparture.element().leavesAt : 0;
    }

    @Override
    public void advance(long now, Consumer<Command> platform) {
        if (!started) {
            freelancers.forEach(seat -> welcome(seat, now, platform));
            employers.forEach(seat -> welcome(seat, now, platform));
            freelancers.forEach(seat -> introduce(seat, now, platform));
            started = true;
        }
        while (nextAt() <= now) {
            Seat seat = byDeparture.remove();
            platform.accept(Command.Participant.leaving(now, seat.holder.side(), seat.holder.id()));
            seat.holder = new Person(seat.first.side(), seat.first.id() + "~" + ++seat.generation);
            welcome(seat, now, platform);
            introduce(seat, now, platform);
        }
    }

    private void welcome(Seat seat, long now, Consumer<Command> platform) {
        Terms terms = market.participants().get(seat.first);
        if (terms != null) {
            platform.accept(Attendance.arrival(seat.holder, terms, null, now));
        }
        seat.leavesAt = now + 1 + Dice.exponential(meanStay, dice.uniform("stay", seat.holder));
        byDeparture.add(seat);
    }

    private void introduce(Seat seat, long now, Consumer<Command> platform) {
        for (int pair : seat.pairs.toIntArray()) {
            Person freelancer = freelancers.get(market.index(Side.FREELANCER, pair)).holder;
            Person employer = employers.get(market.index(Side.EMPLOYER, pair)).holder;
            platform.accept(Attendance.edge(market, pair, freelancer.id(), employer.id(), now));
        }
    }

    private static final class Seat {
        private final Person first;
        private final IntArrayList pairs = new IntArrayList();
        private Person holder;
        private int generation = 1;
        private long leavesAt;

        Seat(Person first) {
            this.first = first;
            holder = first;
        }
    }
}
