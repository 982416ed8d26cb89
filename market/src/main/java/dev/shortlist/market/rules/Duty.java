package dev.shortlist.market.rules;

import dev.shortlist.market.Times;
import java.util.function.Consumer;

/** What a market must do next, and when. The work travels with its time, so the two cannot drift apart. */
sealed interface Duty {
    Duty REST = new Rest();

    /** The time up to which commands must have been accepted first. */
    long dueAt();

    /** Does one bounded piece. */
    Consumer<Turn> work();

    static Duty at(long time, Consumer<Turn> work) {
        return time == Times.NEVER ? REST : new Timed(time, work);
    }

    /** Work that has begun. It waits for nothing, and goes on in a paused market. */
    record InHand(Consumer<Turn> work) implements Duty {
        @Override
        public long dueAt() {
            return Times.EARLIEST;
        }
    }

    /** A plan or a deadline. It goes by the backlog and not the clock, so an outage makes nobody late. */
    record Timed(long dueAt, Consumer<Turn> work) implements Duty {}

    /** Nothing, until a command arrives or a job ends. */
    record Rest() implements Duty {
        @Override
        public long dueAt() {
            return Times.NEVER;
        }

        @Override
        public Consumer<Turn> work() {
            return turn -> {};
        }
    }
}
