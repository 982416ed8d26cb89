package dev.shortlist.schemas;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;

import dev.shortlist.avro.CompatibilityEdge;
import dev.shortlist.avro.InterviewOutcome;
import dev.shortlist.avro.MarketSettings;
import dev.shortlist.avro.Match;
import dev.shortlist.avro.Participant;
import dev.shortlist.avro.Recommendations;
import dev.shortlist.avro.RoundReport;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The topics of one Shortlist deployment. The inputs are not compacted, because their records may have any key or none.
 *
 * @param prefix what every name starts with, separator included
 */
public record Topics(String prefix) {
    // Kafka allows 249 characters in a name; the rest is room for the longest of ours.
    private static final Pattern LEGAL_PREFIX = Pattern.compile("[A-Za-z0-9._-]{0,200}");

    /** The topics under the prefix {@code shortlist.}. */
    public static final Topics DEFAULT = new Topics("shortlist.");

    static {
        // Another serde looks our classes up by name without initializing them, which is too late to be trusted.
        RecordTypes.trust();
    }

    /** Refuses a prefix that Kafka would not allow in a topic name. */
    public Topics {
        if (!LEGAL_PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException("The topic prefix is " + Excerpt.quoted(prefix)
                    + ", but must be at most 200 letters, digits, dots, dashes and underscores, as in 'shortlist.'.");
        }
    }

    /** In: who could work with whom. */
    public Topic<CompatibilityEdge> edges() {
        return new Topic<>(prefix + "edges", CompatibilityEdge.class, CLEANUP_POLICY_DELETE);
    }

    /** In: what came of each interview. */
    public Topic<InterviewOutcome> outcomes() {
        return new Topic<>(prefix + "outcomes", InterviewOutcome.class, CLEANUP_POLICY_DELETE);
    }

    /** In: capacities, personal caps and departures. */
    public Topic<Participant> participants() {
        return new Topic<>(prefix + "participants", Participant.class, CLEANUP_POLICY_DELETE);
    }

    /** In: the settings of single markets. */
    public Topic<MarketSettings> settings() {
        return new Topic<>(prefix + "settings", MarketSettings.class, CLEANUP_POLICY_DELETE);
    }

    /** Out: each participant's open interviews. */
    public Topic<Recommendations> recommendations() {
        return new Topic<>(prefix + "recommendations", Recommendations.class, CLEANUP_POLICY_COMPACT);
    }

    /** Out: the hires. */
    public Topic<Match> matches() {
        return new Topic<>(prefix + "matches", Match.class, CLEANUP_POLICY_COMPACT);
    }

    /** Out: a report after each plan and each close. */
    public Topic<RoundReport> rounds() {
        return new Topic<>(prefix + "rounds", RoundReport.class, CLEANUP_POLICY_DELETE);
    }

    /** Out: refused inputs as they were received, with {@link DeadLetterHeaders}. */
    public Topic<byte[]> deadLetters() {
        return new Topic<>(prefix + "dead-letters", byte[].class, CLEANUP_POLICY_DELETE);
    }

    /** The four topics that Shortlist reads. */
    public List<Topic<?>> inputs() {
        return List.of(edges(), outcomes(), participants(), settings());
    }

    /** The inputs, then the outputs. */
    public List<Topic<?>> all() {
        return List.of(
                edges(), outcomes(), participants(), settings(), recommendations(), matches(), rounds(), deadLetters());
    }
}
