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
 * A market that never ends and never grows. Each person of the file is a seat, which is first taken within the arrival
 * window. When its holder leaves, a newcomer takes it, with the same pairs and a new id such as {@code f12~2}.
 */
final class Turnover implements Attendance {
    private final MarketData market;
    private final Dice dice;
    private final Duration meanStay;
    private final List<Seat> freelancers;
    private final List<Seat> employers;
    private final Queue<Seat> byNextArrival = new PriorityQueue<>(Comparator.comparingLong(seat -> seat.nextArrivalAt));

    Turnover(MarketData market, Behaviour behaviour) {
        this.market = market;
        dice = new Dice(behaviour.seed(), market.name());
        meanStay = (behaviour.meanStay().isZero() ? Behaviour.LIFELIKE : behaviour).meanStay();
        freelancers = seats(Side.FREELANCER, behaviour.arrivalWindow());
        employers = seats(Side.EMPLOYER, behaviour.arrivalWindow());
        byNextArrival.addAll(freelancers);
        byNextArrival.addAll(employers);
    }

    private List<Seat> seats(Side side, Duration arrivalWindow) {
        List<Seat> seats = market.ids(side).stream()
                .map(id -> new Person(side, id))
                .map(first -> new Seat(first, Math.round(dice.uniform("arrival", first) * arrivalWindow.toMillis())))
                .toList();
        for (int pair = 0; pair < market.size(); pair++) {
            seats.get(market.index(side, pair)).pairs.add(pair);
        }
        return seats;
    }

    @Override
    public void advance(long now, Consumer<Command> platform) {
        while (byNextArrival.element().nextArrivalAt <= now) {
            Seat seat = byNextArrival.remove();
            if (seat.isTaken()) {
                platform.accept(Command.Participant.leaving(
                        now, seat.first.side(), seat.holder().id()));
            }
            seat.holders++;
            welcome(seat, now, platform);
            introduce(seat, now, platform);
        }
    }

    private void welcome(Seat seat, long now, Consumer<Command> platform) {
        Terms terms = market.participants().get(seat.first);
        if (terms != null) {
            platform.accept(Attendance.arrival(seat.holder(), terms, null, now));
        }
        seat.nextArrivalAt = now + 1 + Dice.exponential(meanStay, dice.uniform("stay", seat.holder()));
        byNextArrival.add(seat);
    }

    private void introduce(Seat seat, long now, Consumer<Command> platform) {
        for (int pair : seat.pairs.toIntArray()) {
            Seat freelancer = freelancers.get(market.index(Side.FREELANCER, pair));
            Seat employer = employers.get(market.index(Side.EMPLOYER, pair));
            if (freelancer.isTaken() && employer.isTaken()) {
                platform.accept(Attendance.edge(
                        market,
                        pair,
                        freelancer.holder().id(),
                        employer.holder().id(),
                        now));
            }
        }
    }

    private static final class Seat {
        private final Person first;
        private final IntArrayList pairs = new IntArrayList();
        private int holders;
        private long nextArrivalAt;

        Seat(Person first, long firstArrivalAt) {
            this.first = first;
            nextArrivalAt = firstArrivalAt;
        }

        boolean isTaken() {
            return holders > 0;
        }

        Person holder() {
            return holders == 1 ? first : new Person(first.side(), first.id() + "~" + holders);
        }
    }
}
