package dev.shortlist.market.rules;

/** A way of turning passed interviews into matches. */
interface Hiring extends Rule {
    /** Whether it needs the market to hold still. Commands and all other rules wait meanwhile. */
    boolean holdsTheMarket();

    /** Hears that the step which is ending has changed something that bears on plans and hires. */
    void changed(long now);

    /** Hears that no interview is open and none is worth having. Says whether it acts on that. */
    boolean planFoundNothing();

    /** Whether its last solve failed. */
    boolean isFailing();
}
