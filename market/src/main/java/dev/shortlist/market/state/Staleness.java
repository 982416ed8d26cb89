package dev.shortlist.market.state;

import dev.shortlist.market.Times;

/**
 * Since when something that is worked out from a snapshot has been out of date. The time is that of the first change
 * that it has not seen, so later changes cannot postpone what is due for it.
 */
public final class Staleness {
    private final Changes changes;
    private long since = Times.NEVER;
    private long sinceSnapshot = Times.NEVER;

    Staleness(Changes changes) {
        this.changes = changes;
    }

    /** {@link Times#NEVER} while it is up to date. */
    public long since() {
        return since;
    }

    public void changed(long now) {
        changes.noteNews();
        sinceSnapshot = Math.min(sinceSnapshot, now);
        if (now < since) {
            since = now;
            changes.noteMarket();
        }
    }

    /** The work begins. Until it is {@linkplain #renewed done} it stays due, in case of a crash. */
    public void snapshotTaken() {
        sinceSnapshot = Times.NEVER;
    }

    /** The work is done, and only what changed after its snapshot is still unseen. */
    public void renewed() {
        if (since != sinceSnapshot) {
            since = sinceSnapshot;
            changes.noteMarket();
        }
    }

    void restore(long since) {
        this.since = since;
    }
}
