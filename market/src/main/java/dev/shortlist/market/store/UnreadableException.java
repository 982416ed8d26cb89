package dev.shortlist.market.store;

/** Stored data is from a later version of Shortlist, and uses something that this one must not pass over. */
public final class UnreadableException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    UnreadableException(String what) {
        super(what + ". Run the version of Shortlist that wrote it, or a later one.");
    }
}
