package dev.shortlist.data;

/** What a market file says happened when a pair was asked to meet. */
public enum RecordedOutcome {
    UNKNOWN,
    PASSED,
    FAILED,
    DECLINED,
    /** No answer ever came. */
    SILENT
}
