package dev.shortlist.service.topology;

import dev.shortlist.schemas.BadRecordException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A record is bad, and goes to the dead-letter topic. */
final class Refusal extends RuntimeException {
    static final String INVALID_VALUE = "invalid-value";
    static final String TOO_LARGE = "too-large";
    static final String MARKET_FULL = "market-full";

    static final List<String> REASONS = Stream.concat(
                    Arrays.stream(BadRecordException.Reason.values()).map(BadRecordException.Reason::code),
                    Stream.of(INVALID_VALUE, TOO_LARGE, MARKET_FULL))
            .toList();

    private static final long serialVersionUID = 1L;

    private final String reason;

    Refusal(String reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    Refusal(BadRecordException.Reason reason, String message) {
        this(reason.code(), message);
    }

    String reason() {
        return reason;
    }
}
