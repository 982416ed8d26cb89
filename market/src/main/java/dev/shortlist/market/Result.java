package dev.shortlist.market;

/** What a platform can report about a pair. Stored by position, so new constants go last. */
public enum Result {
    PASSED,
    FAILED,
    /** The interview was not held. */
    DECLINED,
    /** The match has ended. */
    RELEASED
}
