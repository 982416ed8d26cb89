package dev.shortlist.market.state;

import dev.shortlist.market.Report;
import dev.shortlist.market.Tally;
import dev.shortlist.market.Times;
import dev.shortlist.market.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The current round, and the sum of the earlier ones.
 *
 * <pre>
 *          start           beginClose
 * IDLE ---------&gt; OPEN ----------------&gt; CLOSING
 *  | ^              ^                      | ^
 *  | +--------------+-------- next --------+ |
 *  +--------------- beginClose --------------+
 * </pre>
 */
public final class Round {
    /**
     * All that is stored of the rounds.
     *
     * @param startedAt {@link Times#NEVER} until the round has an interview
     * @param forecast of the round's latest plan or estimate
     */
    public record Stored(
            int number,
            long startedAt,
            boolean closing,
            Tally tally,
            Tally earlier,
            Report.@Nullable Forecast forecast,
            long lostPasses,
            Losses lastRound) {}

    private final Changes changes;
    private int number = 1;
    private long startedAt = Times.NEVER;
    private boolean closing;
    private Tally tally = Tally.NONE;
    private Tally earlier = Tally.NONE;
    private Report.@Nullable Forecast forecast;
    private long lostPasses;
    private Losses lastRound = Losses.NONE;

    Round(Changes changes) {
        this.changes = changes;
    }

    public int number() {
        return number;
    }

    public boolean hasStarted() {
        return startedAt != Times.NEVER;
    }

    public long startedAt() {
        return startedAt;
    }

    public long deadline(Settings settings) {
        return Times.after(startedAt, settings.roundDuration().toMillis());
    }

    public boolean isClosing() {
        return closing;
    }

    public Tally tally() {
        return tally;
    }

    public Tally allRounds() {
        return earlier.plus(tally);
    }

    public Report.@Nullable Forecast forecast() {
        return forecast;
    }

    /** Over this round and the last. */
    public Losses losses() {
        return new Losses(lostPasses + lastRound.lostPasses(), tally.passed() + lastRound.passes());
    }

    public void countLostPass() {
        lostPasses++;
        changes.noteMarket();
    }

    /** Starts the round, unless it has started. */
    public void start(long now) {
        startedAt = Math.min(startedAt, now);
        changes.noteMarket();
    }

    public void count(Tally more) {
        tally = tally.plus(more);
        changes.noteMarket();
    }

    /**
     * Moves a pair from one count to another, within the round that first counted it. A report that is out stays as it
     * was, but no later one counts the pair again.
     */
    Pair.@Nullable Counted recount(Pair.@Nullable Counted before, @Nullable Ending ending) {
        int round = before == null ? number : roundOf(before);
        Tally counts = round == number ? tally : earlier;
        if (before != null && before.ending().countIn(counts) > 0) {
            counts = before.ending().addedTo(counts, -1);
        }
        counts = ending == null ? counts : ending.addedTo(counts, 1);
        if (round == number) {
            tally = counts;
        } else {
            earlier = counts;
        }
        changes.noteMarket();
        return ending == null ? null : new Pair.Counted(ending, round);
    }

    private int roundOf(Pair.Counted counted) {
        boolean likelyThisOne =
                counted.round() == Pair.Counted.SOME_ROUND && counted.ending().countIn(tally) > 0;
        return likelyThisOne ? number : counted.round();
    }

    public void expect(Report.Forecast forecast) {
        this.forecast = forecast;
        changes.noteMarket();
    }

    public void beginClose() {
        closing = true;
        changes.noteMarket();
    }

    /** Ends the round. The next one is idle until it is started. */
    void next() {
        restore(new Stored(
                number + 1,
                Times.NEVER,
                false,
                Tally.NONE,
                allRounds(),
                null,
                0,
                new Losses(lostPasses, tally.passed())));
        changes.noteMarket();
    }

    public Stored stored() {
        return new Stored(number, startedAt, closing, tally, earlier, forecast, lostPasses, lastRound);
    }

    public void restore(Stored stored) {
        number = stored.number();
        startedAt = stored.startedAt();
        closing = stored.closing();
        tally = stored.tally();
        earlier = stored.earlier();
        forecast = stored.forecast();
        lostPasses = stored.lostPasses();
        lastRound = stored.lastRound();
    }
}
