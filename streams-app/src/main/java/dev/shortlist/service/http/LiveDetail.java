package dev.shortlist.service.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.shortlist.market.state.Activity;
import dev.shortlist.market.view.Inspector;
import dev.shortlist.market.view.Profile;
import dev.shortlist.market.view.Status;
import dev.shortlist.matching.Pace;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only a live market has, as the API shows it. The pace is null while it is still a guess. */
record LiveDetail(@Nullable Rates pace, List<Stretch> activity, List<Pass> waiting) {
    record Pass(
            String freelancerId,
            String employerId,
            double weight,
            @JsonUnwrapped Waiting waiting) {
        static Pass of(Profile.WaitingPass pass) {
            return new Pass(pass.freelancerId(), pass.employerId(), pass.weight(), Waiting.of(pass.waiting()));
        }
    }

    record Rates(Turnover freelancers, Turnover employers, long answerMillis, double silentShare, double heldShare) {
        static Rates of(Pace pace) {
            return new Rates(
                    Turnover.of(pace.freelancers()),
                    Turnover.of(pace.employers()),
                    pace.answerTime().toMillis(),
                    pace.silentShare(),
                    pace.heldShare());
        }
    }

    record Turnover(double departuresPerDay, double pairsPerDay, double pairsOnArrival) {
        static Turnover of(Pace.Turnover side) {
            return new Turnover(side.departuresPerDay(), side.pairsPerDay(), side.pairsOnArrival());
        }
    }

    /** The waits are null without a match. */
    record Stretch(
            Instant from,
            Instant to,
            long interviews,
            long passed,
            long matches,
            double matchedWeight,
            @Nullable Long meanWaitMillis,
            @Nullable Long longestWaitMillis) {

        static Stretch of(Activity activity) {
            boolean hired = activity.hires() > 0;
            return new Stretch(
                    Instant.ofEpochMilli(activity.from()),
                    Instant.ofEpochMilli(activity.to()),
                    activity.interviews(),
                    activity.passes(),
                    activity.hires(),
                    activity.hiredWeight(),
                    hired ? activity.totalWaitMillis() / activity.hires() : null,
                    hired ? activity.longestWaitMillis() : null);
        }
    }

    /** Null for a market in rounds. */
    static @Nullable LiveDetail of(Inspector market, List<Profile.WaitingPass> waiting) {
        Status.Live live = market.status().live();
        if (live == null) {
            return null;
        }
        return new LiveDetail(
                live.paceKnown() ? Rates.of(live.pace()) : null,
                market.activity().stream().map(Stretch::of).toList(),
                waiting.stream().map(Pass::of).toList());
    }
}
