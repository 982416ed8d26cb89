package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.List;

/** Something that a market publishes. */
public sealed interface Event permits Event.ListChanged, Event.ListRemoved, Event.MatchChanged, Report {
    /** A person's whole list of open interviews, best first. */
    record ListChanged(Side side, String id, int round, List<Interview> interviews) implements Event {}

    /** The person has left. */
    record ListRemoved(Side side, String id) implements Event {}

    /** A match was made, or has been released. */
    record MatchChanged(String freelancer, String employer, double weight, int round, long matchedAt, boolean released)
            implements Event {}

    /** One line of a list. The match probability is as of the last plan that added to either list. */
    record Interview(String counterpart, double weight, double probability, double matchProbability, long expiresAt) {}
}
