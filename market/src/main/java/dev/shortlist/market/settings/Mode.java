package dev.shortlist.market.settings;

import java.util.Locale;

/** When a market hires. */
public enum Mode {
    /** When a round closes. For a cohort that arrives all at once. */
    ROUNDS,
    /** As soon as waiting no longer pays. For a marketplace where people come and go. */
    LIVE;

    /** The name that users write. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
