package dev.shortlist.simulator.people;

import dev.shortlist.data.MarketData;
import dev.shortlist.data.Person;
import dev.shortlist.data.Terms;
import dev.shortlist.market.Command;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The comings and goings of a market's people, as the commands that a platform would send. */
sealed interface Attendance permits Timetable, Turnover {
    /** Sends everything that is due by now. */
    void advance(long now, Consumer<Command> platform);

    static Command edge(MarketData market, int pair, String freelancer, String employer, long now) {
        Double probability = market.statesProbability(pair) ? market.probability(pair, 0) : null;
        return new Command.Edge(now, freelancer, employer, market.weight(pair), probability);
    }

    static Command arrival(Person person, Terms terms, @Nullable Long until, long now) {
        return new Command.Participant(now, person.side(), person.id(), terms.capacity(), terms.cap(), true, until);
    }
}
