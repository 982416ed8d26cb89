package dev.shortlist.service.http;

import dev.shortlist.market.view.Profile;
import dev.shortlist.matching.Wait;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a pass in a live market waits for, as the API shows it. */
record Waiting(
        Wait.@Nullable Cause cause,
        @Nullable String rivalFreelancerId,
        @Nullable String rivalEmployerId,
        @Nullable Double rivalWeight,
        Instant since,
        Instant until) {

    static Waiting of(Profile.Waiting waiting) {
        return new Waiting(
                waiting.cause(),
                waiting.rivalFreelancerId(),
                waiting.rivalEmployerId(),
                waiting.rivalWeight(),
                Instant.ofEpochMilli(waiting.since()),
                Instant.ofEpochMilli(waiting.until()));
    }
}
