package dev.shortlist.market.state;

/**
 * A record that had no effect. One that only repeats what is known is not among these.
 *
 * @param what a word for it, such as {@code edge} or {@code RELEASED}
 */
public record IgnoredRecord(String what, long timestamp, Cause cause) {
    /** Stored by position, so new constants go last. */
    public enum Cause {
        OUTDATED("One with a later timestamp had already come."),
        MATCH_HOLDS("The two are matched. Only RELEASED or COMPLETED ends a match."),
        MATCH_ENDED("Their match had already ended. Send REOPENED to start again, or HIRED for a rehire."),
        PASS_LAPSED("Their pass had lapsed. Send REOPENED to start again."),
        BLOCKED("The pair is blocked. Send REOPENED to lift the block."),
        BANNED("One of the two is banned."),
        NOT_OPEN("The two had no open interview to book.");

        private final String explanation;

        Cause(String explanation) {
            this.explanation = explanation;
        }

        /** A sentence fit for a support ticket. */
        public String explanation() {
            return explanation;
        }
    }
}
