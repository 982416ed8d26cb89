package dev.shortlist.market;

/** Something that an operator would want counted, and that no {@link Event} tells. */
public enum Occurrence {
    /** A record changed nothing, because one with a later timestamp had come before it. */
    OUTDATED_RECORD,
    /** A record could not apply to its pair or person as they stood, or was about someone who was erased. */
    IGNORED_RECORD,
    /** A plan under way was given up, for a pause or for new settings. */
    PLAN_ABANDONED,
    INTERVIEW_RECOMMENDED,
    /** An interview came off the lists with neither an outcome nor its time being up. */
    INTERVIEW_WITHDRAWN,
    /** Someone left while they had a pass that could have been matched. */
    PASS_LOST
}
