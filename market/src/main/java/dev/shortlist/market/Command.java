package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that a platform tells a market. A command that exists is valid: the constructors throw an
 * {@link IllegalArgumentException} for anything outside {@link Limits}.
 */
public sealed interface Command {
    /** When the platform said it. Of two commands about the same thing, the later wins. */
    long timestamp();

    /** A command about one freelancer and one employer. */
    sealed interface AboutPair extends Command {
        String freelancer();

        String employer();
    }

    /** The two might fit. Without a probability, the market's default applies. */
    record Edge(
            long timestamp,
            String freelancer,
            String employer,
            double weight,
            @Nullable Double probability) implements AboutPair {
        public Edge {
            checkIds(freelancer, employer);
            Limits.weight(weight);
            if (probability != null) {
                Limits.probability(probability);
            }
        }
    }

    record RemoveEdge(long timestamp, String freelancer, String employer) implements AboutPair {
        public RemoveEdge {
            checkIds(freelancer, employer);
        }
    }

    /** How an interview went, with the renegotiated weight if there is one. A null result takes an outcome back. */
    record Outcome(
            long timestamp,
            String freelancer,
            String employer,
            @Nullable Result result,
            @Nullable Double weight) implements AboutPair {
        public Outcome {
            checkIds(freelancer, employer);
            if (weight != null) {
                Limits.weight(weight);
            }
        }
    }

    /** A person's capacity and own cap, and whether they are still in the market. */
    record Participant(
            long timestamp,
            Side side,
            String id,
            int capacity,
            @Nullable Integer interviewCap,
            boolean active) implements Command {
        public Participant {
            Limits.id("participantId", id);
            Limits.within("capacity", capacity, 0, Limits.MAX_CAPACITY);
            if (interviewCap != null) {
                Limits.within("interviewCap", interviewCap, 0, Limits.MAX_CAP);
            }
        }

        public static Participant leaving(long timestamp, Side side, String id) {
            return new Participant(timestamp, side, id, 1, null, false);
        }
    }

    /** Replaces all of the market's overrides, and pauses or resumes it. */
    record Configure(long timestamp, boolean paused, Map<Setting, String> overrides) implements Command {
        public Configure {
            overrides = Map.copyOf(overrides);
            overrides.forEach(Setting::parse);
        }
    }

    private static void checkIds(String freelancer, String employer) {
        Limits.id("freelancerId", freelancer);
        Limits.id("employerId", employer);
    }
}
