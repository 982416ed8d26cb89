package dev.shortlist.market;

import dev.shortlist.matching.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One person's place in a market. Open interviews come first, then matches, outcomes and the other pairs. */
public record Profile(
        Side side,
        String id,
        boolean active,
        int capacity,
        int matches,
        int cap,
        int openInterviews,
        int budget,
        int budgetUsed,
        List<Line> pairs) {

    /** One pair. An open interview has a match probability and an expiry; any other pair has a reason. */
    public record Line(
            String counterpartId,
            PairState state,
            double weight,
            double probability,
            @Nullable Reason reason,
            @Nullable Double matchProbability,
            @Nullable Long expiresAt,
            @Nullable Integer matchedInRound,
            @Nullable Long matchedAt) {}
}
