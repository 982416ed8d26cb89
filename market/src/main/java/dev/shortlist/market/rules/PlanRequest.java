package dev.shortlist.market.rules;

import dev.shortlist.market.Report;
import dev.shortlist.market.settings.Settings;
import dev.shortlist.market.state.MarketState;
import dev.shortlist.matching.Plan;

/** All that the planner needs of a market, copied so that it can run on another thread. */
final class PlanRequest {
    private final Snapshot snapshot;
    private final Settings settings;
    private final long seed;

    PlanRequest(MarketState state) {
        snapshot = Snapshot.toPlan(state);
        settings = state.settings();
        // The first plan takes the seed as given, like a plan from a file. Later ones must not repeat its draws.
        seed = settings.seed() + state.plans().count();
    }

    int pairs() {
        return snapshot.pairs();
    }

    Report.Size size() {
        return snapshot.size();
    }

    Plan plan(int threads) {
        return settings.planner().seed(seed).threads(threads).build().plan(snapshot.toGraph());
    }

    Report.Forecast forecast(Plan plan) {
        return new Report.Forecast(
                settings.strategy().label(),
                seed,
                plan.expectedWeight().mean(),
                plan.share().mean(),
                plan.cutShort());
    }
}
