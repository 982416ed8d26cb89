package dev.shortlist.market;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.matching.Side;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that a market publishes. */
public sealed interface Event
        permits Event.ListChanged, Event.ListRemoved, Event.MatchChanged, Event.MatchRemoved, Report {
    <R> R accept(Visitor<R> visitor);

    /** What to make of each kind of event. A new kind fails the build wherever it is not handled. */
    interface Visitor<R> {
        R listChanged(ListChanged list);

        R listRemoved(ListRemoved list);

        R matchChanged(MatchChanged match);

        R matchRemoved(MatchRemoved match);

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

    /** Why a match is over. */
    enum End {
        RELEASED,
        COMPLETED,
        /** Both people had left, and their retention ran out. */
        FORGOTTEN,
        ERASED
    }

    /** A match was made or, if it has an end, is over. */
    record MatchChanged(
            String freelancer,
            String employer,
            double weight,
            int round,
            long matchedAt,
            @Nullable End end) implements Event {
        public boolean released() {
            return end != null;
        }

        /** Names this one hire in all markets: no two matches of a pair have the same time. */
        public String id(String market) {
            String name = Stream.of(market, freelancer, employer)
                    .map(part -> part.length() + ":" + part)
                    .collect(Collectors.joining("", "", Long.toString(matchedAt)));
            return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.matchChanged(this);
        }
    }

    /** One of the two was erased, and nothing may remain of their matches. */
    record MatchRemoved(String freelancer, String employer) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.matchRemoved(this);
        }
    }

    /** One line of a list. The match probability is as of the last plan that added to either list. */
    record Interview(String counterpart, double weight, double probability, double matchProbability, long expiresAt) {}
}
