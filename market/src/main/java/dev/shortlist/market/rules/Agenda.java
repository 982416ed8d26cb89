package dev.shortlist.market.rules;

import dev.shortlist.market.state.Configuration;
import java.util.List;

/** Says what a market must do next. */
final class Agenda {
    private final Configuration configuration;
    private final Hiring hiring;
    private final List<Rule> rules;

    /** Takes all the rules, hiring among them, in order of precedence. */
    Agenda(Configuration configuration, Hiring hiring, List<Rule> rules) {
        this.configuration = configuration;
        this.hiring = hiring;
        this.rules = rules;
    }

    /** Work in hand; else the first duty that is due by {@code caughtUpTo}; else the earliest. Changes nothing. */
    Duty next(long caughtUpTo) {
        if (hiring.holdsTheMarket()) {
            return hiring.next();
        }
        Duty chosen = Duty.REST;
        for (Rule rule : rules) {
            Duty duty = rule.next();
            if (duty instanceof Duty.InHand) {
                return duty;
            }
            if (chosen.dueAt() > caughtUpTo && duty.dueAt() < chosen.dueAt()) {
                chosen = duty;
            }
        }
        // Even with nothing to do, the market must see its hold end, or the next change of settings would get none.
        if (configuration.isHoldPending() && chosen.dueAt() > Math.max(caughtUpTo, configuration.holdUntil())) {
            chosen = Duty.at(configuration.holdUntil(), turn -> {});
        }
        return configuration.isPaused()
                ? Duty.REST
                : Duty.at(Math.max(chosen.dueAt(), configuration.holdUntil()), chosen.work());
    }
}
