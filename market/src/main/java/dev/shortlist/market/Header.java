package dev.shortlist.market;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is stored about the market as a whole: its settings, its round and its due times. */
final class Header {
    /** Later than any time. */
    static final long NEVER = Long.MAX_VALUE;

    Command.Configure configuration = new Command.Configure(Pair.UNSET, false, Map.of());

    /** Of the settings last in force, defaults included, so that a restart with other defaults is noticed. */
    long settingsFingerprint = Pair.UNSET;

    /** Nothing is due before this time, so that what was sent ahead of a resume is applied first. */
    long configuredAt;

    /** Whether some list may be longer than its cap now allows. */
    boolean trimming;

    int round = 1;

    /** {@link #NEVER} until the round has an interview. */
    long roundStartedAt = NEVER;

    boolean closing;

    /** The first change that no finished plan has seen, or {@link #NEVER}. */
    long changedAt = NEVER;

    int plans;
    long plannedAt = Pair.UNSET;

    Report.@Nullable Forecast forecast;

    Tally roundTally = Tally.NONE;
    Tally earlierTally = Tally.NONE;

    boolean roundStarted() {
        return roundStartedAt != NEVER;
    }
}
