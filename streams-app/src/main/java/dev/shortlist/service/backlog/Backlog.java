package dev.shortlist.service.backlog;

/** Tells a partition of markets how far it has caught up with the input topics. */
public interface Backlog {
    /**
     * A time such that every record written to an input topic before it has reached its market.
     *
     * @param wanted the time that the partition is waiting for. If it is later than the answer, a check begins
     */
    long caughtUpTo(int partition, long wanted);
}
