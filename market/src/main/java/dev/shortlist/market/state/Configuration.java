package dev.shortlist.market.state;

import dev.shortlist.market.Command;
import dev.shortlist.market.Times;
import dev.shortlist.market.settings.Settings;
import java.util.Map;

/** The settings in force: the market's own overrides, over the service's defaults. */
public final class Configuration {
    /**
     * All that is stored of the settings.
     *
     * @param fingerprint of the settings last in force, so that a restart with other defaults is noticed
     * @param holdUntil nothing is due before this time, so that what was sent ahead of a change is applied first
     * @param listsStale whether some list may not yet reflect the settings
     */
    public record Stored(Command.Configure command, long fingerprint, long holdUntil, boolean listsStale) {}

    private final Changes changes;
    private final Settings defaults;
    private Command.Configure command = new Command.Configure(Times.EARLIEST, false, Map.of());
    private Settings settings;
    private long fingerprint;
    private long holdUntil;
    private boolean holdPending;
    private boolean listsStale;

    Configuration(Changes changes, Settings defaults) {
        this.changes = changes;
        this.defaults = defaults;
        settings = defaults;
    }

    public Settings settings() {
        return settings;
    }

    /** The latest that the platform sent. */
    public Command.Configure command() {
        return command;
    }

    public boolean isPaused() {
        return command.paused();
    }

    public long holdUntil() {
        return holdUntil;
    }

    /** Whether the backlog has yet to be seen past the hold. */
    public boolean isHoldPending() {
        return holdPending;
    }

    public boolean listsAreStale() {
        return listsStale;
    }

    public void set(Command.Configure next, long now) {
        if (command.paused() && !next.paused()) {
            hold(now);
        }
        command = next;
        settings = defaults.with(next.overrides());
        changes.noteMarket();
    }

    /** Says whether the settings differ from those last adopted. If so, any lists that are out are stale. */
    public boolean adopt(long now, boolean listsAreOut) {
        long adopted = fingerprint;
        fingerprint = settings.fingerprint();
        if (adopted == fingerprint) {
            return false;
        }
        // A hold that moved with every change would let a stream of them postpone everything.
        if (!holdPending) {
            hold(now);
        }
        listsStale = listsAreOut;
        changes.noteMarket();
        return true;
    }

    private void hold(long now) {
        holdUntil = now;
        holdPending = true;
    }

    /** All that was sent before the hold has been applied. */
    public void holdServed() {
        holdPending = false;
    }

    public void listsRenewed() {
        listsStale = false;
        changes.noteMarket();
    }

    public Stored stored() {
        return new Stored(command, fingerprint, holdUntil, listsStale);
    }

    public void restore(Stored stored) {
        command = stored.command();
        settings = defaults.with(command.overrides());
        fingerprint = stored.fingerprint();
        holdUntil = stored.holdUntil();
        listsStale = stored.listsStale();
    }
}
