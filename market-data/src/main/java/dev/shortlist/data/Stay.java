package dev.shortlist.data;

import org.jspecify.annotations.Nullable;

/**
 * When one person is in a market, in epoch milliseconds. Null is "not stated".
 *
 * @param leaves a departure that comes without warning
 * @param until a departure that is announced on arrival, such as a job's closing date. They may still leave earlier
 */
public record Stay(
        @Nullable Long arrives,
        @Nullable Long leaves,
        @Nullable Long until) {
    public static final Stay UNSTATED = new Stay(null, null, null);
}
