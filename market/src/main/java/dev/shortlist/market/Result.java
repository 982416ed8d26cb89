package dev.shortlist.market;

/** What a platform can report about a pair. Stored by position, so new constants go last. */
public enum Result {
    PASSED,
    FAILED,
    /** The interview was not held. */
    DECLINED,
    /** The match has ended, and both have room again. */
    RELEASED,
    /** The two agreed by themselves. */
    HIRED,
    /** The engagement ended as planned. The freelancer has room again, and the job's place stays used. */
    COMPLETED,
    /** The interview is booked. */
    SCHEDULED,
    /** The two must never be recommended or matched. */
    BLOCKED,
    /** The pair is a candidate again, whatever ended it. */
    REOPENED;

    /** Whether release 1.0.0 had this result, and so can read it. */
    public boolean isInFormat1() {
        return compareTo(RELEASED) <= 0;
    }
}
