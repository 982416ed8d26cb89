package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.List;

/** Something that a market publishes. */
public sealed interface Event permits Event.ListChanged, Event.ListRemoved, Event.MatchChanged, Report {
    <R> R accept(Visitor<R> visitor);

    /** What to make of each kind of event. A new kind fails the build wherever it is not handled. */
    interface Visitor<R> {
        R listChanged(ListChanged list);

        R listRemoved(ListRemoved list);

        R matchChanged(MatchChanged match);

        R report(Report report);
    }

    /** A person's whole list of open interviews, best first. */
    record ListChanged(Side side, String id, int round, List<Interview> interviews) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.listChanged(this);
        }
    }

    /** The person has left. */
    record ListRemoved(Side side, String id) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.listRemoved(this);
        }
    }

    /** A match was made, or has been released. */
    record MatchChanged(String freelancer, String employer, double weight, int round, long matchedAt, boolean released)
            implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.matchChanged(this);
        }
    }

    /** One line of a list. The match probability is as of the last plan that added to either list. */
    record Interview(String counterpart, double weight, double probability, double matchProbability, long expiresAt) {}
}
