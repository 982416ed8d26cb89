package dev.shortlist.market;

import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One market under its rules. A host gives it commands through {@link #accept}, calls {@link #step} while it is due,
 * runs the jobs that it hands out, and commits what it puts in the {@link Output}. It has no clock and no thread of
 * its own, and is not thread-safe.
 *
 * <pre>
 *           changed, and the                      nothing open and nothing
 *           interval has passed                   to offer, or the deadline
 * PLANNING &lt;------------------- IDLE or OPEN ---------------------------------&gt; CLOSING
 *     |                            ^     ^                                         |
 *     +------ lists are out -------+     +------ matches are out; next round ------+
 * </pre>
 */
public final class Market {
    /** What {@link #dueAt} returns when only a command or a finished job can give the market something to do. */
    public static final long NEVER = Header.NEVER;

    private static final long RETRY_MILLIS = 10_000;

    private final Ledger ledger;
    private final Interviews interviews;
    private final Inputs inputs;
    private final Closing closing;
    private final Planning planning;
    private final Forgetting forgetting;

    private @Nullable Job job;
    private long retryAt = Pair.UNSET;
    private long spentAt = NEVER;
    private boolean forgotten;

    private Market(Ledger ledger, Settings defaults, long now) {
        this.ledger = ledger;
        interviews = new Interviews(ledger);
        inputs = new Inputs(ledger, interviews, defaults);
        closing = new Closing(ledger, interviews);
        planning = new Planning(ledger, interviews, closing);
        forgetting = new Forgetting(ledger);
        inputs.adoptSettings(now);
        ledger.lastChangeAt = now;
    }

    public static Market create(Settings defaults, Output output, long now) {
        return new Market(new Ledger(defaults, output), defaults, now);
    }

    /** The market that stored {@code entries}, in any order. Nothing reaches the output before the next call. */
    public static Market restore(
            Iterator<Map.Entry<byte[], byte[]>> entries, Settings defaults, Output output, long now) {
        Ledger ledger = new Ledger(defaults, output);
        Entries.load(entries, ledger);
        return new Market(ledger, defaults, now);
    }

    /**
     * Whether the command is about a known pair or person, or the market has fewer than {@code limit} of its kind.
     * Commands that are waiting for a close do not count yet, so they can take the market past the limit.
     */
    public boolean hasRoomFor(Command command, int limit) {

        if (command instanceof Command.AboutPair pair) {
            return ledger.pairCount() < limit || ledger.findPair(pair.freelancer(), pair.employer()) != null;
        }
        if (command instanceof Command.Participant person) {
            return ledger.peopleCount() < limit || ledger.findPerson(person.side(), person.id()) != null;
        }
        return true;
    }

    public void accept(Command command, long now) {
        if (ledger.header.closing || !ledger.waiting.isEmpty()) {
            long sequence =
                    ledger.waiting.isEmpty() ? 0 : ledger.waiting.getLast().sequence() + 1;
            Ledger.Waiting waiting = new Ledger.Waiting(sequence, command);
            ledger.waiting.add(waiting);
            ledger.output.store(Entries.key(waiting), Commands.encode(command));
            // Two out for each one in, so that no rate of commands keeps the queue alive.
            applyWaiting(2, now);
        } else {
            Settings before = ledger.settings;
            inputs.apply(command, now);
            if (command instanceof Command.Configure
                    && (ledger.header.configuration.paused() || !ledger.settings.equals(before))) {
                abandonPlan();
            }
        }
        ledger.flush();
    }

    /**
     * When {@link #step} next has something to do: {@link Long#MIN_VALUE} for work in hand, otherwise the time up to
     * which commands must have been accepted first.
     */
    public long dueAt() {
        if (job != null ? hasResult(job) : ledger.header.closing && retryAt == Pair.UNSET) {
            return Long.MIN_VALUE;
        }
        if (ledger.header.closing) {
            return job == null ? retryAt : NEVER;
        }
        if (ledger.header.trimming || !ledger.waiting.isEmpty()) {
            return Long.MIN_VALUE;
        }
        if (ledger.header.configuration.paused() || forgotten) {
            return NEVER;
        }
        long due = Math.min(closing.deadline(), Math.min(interviews.nextExpiry(), forgetting.dueAt()));
        if (job == null) {
            long solve = Math.min(planning.dueAt(), closeDueAt());
            due = Math.min(due, Math.min(Math.max(solve, retryAt), forgetting.marketDueAt()));
        }
        return Math.max(due, ledger.header.configuredAt);
    }

    /**
     * Does one bounded piece of what is due.
     *
     * @param caughtUpTo every command sent before this time has been accepted. Plans and deadlines go by it, not by
     *     {@code now}, so an outage expires nothing whose outcome is waiting
     * @param slice about how many pairs the step may touch
     * @return a job that the host must run
     */
    public Optional<Job> step(long now, long caughtUpTo, int slice) {
        if (dueAt() > caughtUpTo) {
            return Optional.empty();
        }
        Job before = job;
        advance(now, caughtUpTo, slice);
        ledger.flush();
        return before == null ? Optional.ofNullable(job) : Optional.empty();
    }

    /** Whether the market has deleted all its entries. The host then drops it. */
    public boolean isForgotten() {
        return forgotten;
    }

    /** A view of the market, good until the next command or step. */
    public Inspector inspect() {
        return new Inspector(ledger, closing.deadline(), dueAt(), retryAt != Pair.UNSET);
    }

    private void advance(long now, long caughtUpTo, int slice) {
        if (job != null && hasResult(job)) {
            takeResult(job, slice, now);
        } else if (ledger.header.closing) {
            job = closing.start(now);
        } else if (!ledger.waiting.isEmpty()) {
            applyWaiting(slice, now);
        } else if (ledger.header.trimming) {
            interviews.trimSlice(slice, now);
        } else if (interviews.nextExpiry() <= caughtUpTo) {
            interviews.expireSlice(caughtUpTo, slice, now);
        } else if (forgetting.dueAt() <= caughtUpTo) {
            forgetting.forgetSlice(caughtUpTo, slice, now);
        } else if (closeDueAt() <= caughtUpTo) {
            abandonPlan();
            closing.begin();
        } else if (planning.dueAt() <= caughtUpTo) {
            plan(now);
        } else {
            ledger.erase();
            forgotten = true;
        }
    }

    private static boolean hasResult(Job job) {
        return job.failed() || job.solution() != null;
    }

    /** A plan may take long, and must hold up neither a deadline nor the settings that would shorten it. */
    private void abandonPlan() {
        if (job != null) {
            job.abandon();
            job = null;
            ledger.planning = false;
        }
    }

    private void takeResult(Job finished, int slice, long now) {
        Job.Solution solution = finished.solution();
        if (solution == null) {
            ledger.planning = false;
            retryAt = now + RETRY_MILLIS;
            job = null;
        } else if (solution.applySlice(slice, now)) {
            retryAt = Pair.UNSET;
            spentAt = NEVER;
            job = null;
        }
    }

    private void plan(long now) {
        if (planning.hasSomethingToOffer()) {
            job = planning.start(now);
        } else if (ledger.open.isEmpty() && closing.isWorthwhile()) {
            closing.begin();
        } else {
            planning.skip();
            retryAt = Pair.UNSET;
        }
    }

    /** A round whose interviews are all answered closes without waiting for the next plan. */
    private long closeDueAt() {
        boolean spent = ledger.header.roundStarted() && ledger.open.isEmpty() && !planning.hasSomethingToOffer();
        // Held at the first change that left the round spent, or steady traffic would keep it open.
        spentAt = spent ? Math.min(spentAt, ledger.lastChangeAt) : NEVER;
        return Math.min(closing.deadline(), spentAt);
    }

    private void applyWaiting(int most, long now) {
        for (int done = 0; done < most && !ledger.header.closing && !ledger.waiting.isEmpty(); done++) {
            Ledger.Waiting waiting = ledger.waiting.remove();
            ledger.output.store(Entries.key(waiting), null);
            inputs.apply(waiting.command(), now);
            ledger.flush();
        }
    }
}
