package dev.shortlist.market.rules;

import dev.shortlist.market.Times;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Person;
import java.util.Objects;

/** Sees people off at the time that they announced. */
final class Departures implements Rule {
    private final MarketState state;
    private final Interviews interviews;
    private final Hiring hiring;
    private final Chronicle chronicle;

    Departures(MarketState state, Interviews interviews, Hiring hiring, Chronicle chronicle) {
        this.state = state;
        this.interviews = interviews;
        this.hiring = hiring;
        this.chronicle = chronicle;
    }

    @Override
    public Duty next() {
        return Duty.at(nextAt(), this::seeOff);
    }

    /** After an outage both can be overdue, and hires that were due while the person was here come first. */
    private long nextAt() {
        Person next = state.roster().nextToDepart();
        return next == null || hiring.isDueBefore(next.terms().until())
                ? Times.NEVER
                : next.terms().until();
    }

    private void seeOff(Turn turn) {
        for (int done = 0; done < turn.slice() && nextAt() <= turn.caughtUpTo(); done++) {
            Person person = Objects.requireNonNull(state.roster().nextToDepart());
            chronicle.leaving(person);
            state.roster().depart(person, turn.now());
            done += interviews.trim(person, turn.now());
        }
        state.plans().graphChanged(turn.now());
    }
}
