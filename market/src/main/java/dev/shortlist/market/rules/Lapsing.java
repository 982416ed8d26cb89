package dev.shortlist.market.rules;

import dev.shortlist.market.Times;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.market.state.Pair;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/** Lets a pass that has gone unused for {@code pass-ttl} lapse, so that nobody is hired on an interview of long ago. */
final class Lapsing implements Rule {
    private final MarketState state;
    private final Hiring hiring;

    Lapsing(MarketState state, Hiring hiring) {
        this.state = state;
        this.hiring = hiring;
    }

    @Override
    public Duty next() {
        return Duty.at(nextAt(), this::lapse);
    }

    /** After an outage both can be overdue, and hires that were due while the pass was good come first. */
    private long nextAt() {
        Optional<Duration> ttl = state.settings().passTtl();
        if (ttl.isEmpty() || state.ledger().passes().isEmpty()) {
            return Times.NEVER;
        }
        long at = oldest().resultSince() + ttl.get().toMillis();
        return hiring.isDueBefore(at) ? Times.NEVER : at;
    }

    private void lapse(Turn turn) {
        for (int done = 0; done < turn.slice() && nextAt() <= turn.caughtUpTo(); done++) {
            Pair pass = oldest();
            state.ledger()
                    .setVerdict(pass, Objects.requireNonNull(pass.verdict()).asLapsed(), turn.now());
        }
        state.plans().graphChanged(turn.now());
    }

    private Pair oldest() {
        return state.ledger().passes().iterator().next();
    }
}
