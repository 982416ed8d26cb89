package dev.shortlist.service.logging;

import org.jspecify.annotations.Nullable;

/** A failure fit for the log: the types and stack traces of its causes, without messages, which may quote an id. */
public final class Redacted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Causes can form a circle. */
    private static final int MOST_CAUSES = 10;

    private Redacted(String what, @Nullable Redacted cause) {
        super(what, cause);
    }

    public static Redacted of(Throwable failure) {
        return of(failure, MOST_CAUSES);
    }

    private static Redacted of(Throwable failure, int causesLeft) {
        Throwable cause = failure.getCause();
        // The JVM's own words say which memory ran out.
        String what = failure instanceof VirtualMachineError
                ? failure.toString()
                : failure.getClass().getName();
        Redacted redacted = new Redacted(what, cause == null || causesLeft == 0 ? null : of(cause, causesLeft - 1));
        redacted.setStackTrace(failure.getStackTrace());
        return redacted;
    }
}
