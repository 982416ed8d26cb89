package dev.shortlist.data;

/**
 * One step in a pair's way through a run.
 *
 * @param time in epoch milliseconds, on the clock of the market's file
 */
public record PairEvent(long time, String market, Kind kind, String freelancer, String employer, double weight) {
    /** Each offer ends in at most one of the five kinds that follow it, and only a pass can be matched. */
    public enum Kind {
        OFFERED,
        PASSED,
        FAILED,
        DECLINED,
        EXPIRED,
        WITHDRAWN,
        MATCHED,
        /** The two agreed by themselves as they passed. Their match follows. */
        HIRED,
        /** The match was refused. */
        RELEASED,
        /** The contract ended as planned. */
        COMPLETED
    }
}
