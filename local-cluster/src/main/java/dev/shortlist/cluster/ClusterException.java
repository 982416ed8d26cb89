package dev.shortlist.cluster;

/** The broker or the registry could not start. The message says why and what to do, and is fit to show a user. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ClusterException(String message) {
        super(message);
    }

    ClusterException(String message, Throwable cause) {
        super(message, cause);
    }
}
