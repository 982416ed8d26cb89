package dev.shortlist.market.rules;

import dev.shortlist.market.state.IgnoredRecord;

/** What a command did to the market. */
enum Effect {
    /** It repeated what was known, or changed nothing that a plan could see. */
    NONE,
    /** It lost to a later one. */
    OUTDATED,
    /** It could not apply to its pair or person as they stand. */
    IGNORED,
    /** An interview played out. */
    OUTCOME,
    /** Who could work with whom has changed, or for how much. */
    GRAPH,
    SETTINGS;

    static Effect of(IgnoredRecord.Cause cause) {
        return cause == IgnoredRecord.Cause.OUTDATED ? OUTDATED : IGNORED;
    }
}
