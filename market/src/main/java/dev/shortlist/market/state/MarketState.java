package dev.shortlist.market.state;

import dev.shortlist.market.settings.Settings;

/** All that one market knows. It lives in memory, and each part notes in {@link #changes} what must be stored. */
public final class MarketState {
    private final Changes changes = new Changes();
    private final Round round = new Round(changes);
    private final Plans plans = new Plans(changes);
    private final OpenInterviews interviews = new OpenInterviews(changes, round);
    private final Ledger ledger = new Ledger(changes, round, interviews);
    private final Inbox inbox = new Inbox(changes);
    private final ReportLog reports = new ReportLog(changes);
    private final Configuration configuration;
    private long outdatedRecords;
    private boolean forgotten;

    /** A market with nobody in it. */
    public MarketState(Settings defaults) {
        configuration = new Configuration(changes, defaults);
    }

    public Changes changes() {
        return changes;
    }

    public Configuration configuration() {
        return configuration;
    }

    public Settings settings() {
        return configuration.settings();
    }

    public Ledger ledger() {
        return ledger;
    }

    public OpenInterviews interviews() {
        return interviews;
    }

    public Round round() {
        return round;
    }

    public Plans plans() {
        return plans;
    }

    public Inbox inbox() {
        return inbox;
    }

    public ReportLog reports() {
        return reports;
    }

    /** How many more interviews the person can be given now. */
    public int freeSlots(Person person) {
        return person.freeSlots(settings(), round.number());
    }

    public boolean canRecommend(Pair pair) {
        return pair.isPromising(settings()) && freeSlots(pair.freelancer()) > 0 && freeSlots(pair.employer()) > 0;
    }

    /** How many records have lost to one with a later timestamp. */
    public long outdatedRecords() {
        return outdatedRecords;
    }

    public void countOutdatedRecord() {
        outdatedRecords++;
        changes.noteMarket();
    }

    public void restoreOutdatedRecords(long count) {
        outdatedRecords = count;
    }

    public boolean isForgotten() {
        return forgotten;
    }

    /** Deletes what a market with nobody in it has left. */
    public void forget() {
        reports.clear();
        forgotten = true;
        changes.noteMarket();
    }
}
