package dev.shortlist.market.state;

import dev.shortlist.market.Times;
import dev.shortlist.matching.Pace;
import dev.shortlist.matching.Side;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a market has seen since it went live: its pace, and its recent activity. A market in rounds has none. */
public final class Experience {
    private static final int STRETCHES_KEPT = 60;

    /** Days, where a report sums up a week. */
    private static final int STRETCHES_A_ROUND = 7;

    /** Arrivals can come by the million, and a crash that loses a second of them does no harm to a rate. */
    private static final long ARRIVALS_STORED_EVERY_MILLIS = 1_000;

    private final Changes changes;
    private final Configuration configuration;
    private final PaceEstimator estimator;
    private final Deque<Activity> activity = new ArrayDeque<>();
    private long arrivalsStoredAt = Times.EARLIEST;

    Experience(Changes changes, Configuration configuration, PaceEstimator estimator, List<Activity> stored) {
        this.changes = changes;
        this.configuration = configuration;
        this.estimator = estimator;
        stored.stream().sorted(Comparator.comparingLong(Activity::from)).forEachOrdered(activity::add);
    }

    public Pace pace() {
        return estimator.pace();
    }

    /** Until an interview has been answered, the pace is a guess. */
    public boolean knowsItsPace() {
        return estimator.hasSeenAnAnswer();
    }

    public PaceEstimator.State storedPace() {
        return estimator.state();
    }

    /** Oldest first, without the stretches in which nothing happened. */
    public List<Activity> activity() {
        return List.copyOf(activity);
    }

    /** Says how many people of a side have room, without their counting as arrivals. */
    public void recount(Side side, int present) {
        estimator.recount(side, present);
    }

    public void came(Side side, long now) {
        estimator.came(side, now);
        noteArrival(now);
    }

    public void pairCame(long now) {
        estimator.pairCame(now);
        noteArrival(now);
    }

    private void noteArrival(long now) {
        if (now >= arrivalsStoredAt + ARRIVALS_STORED_EVERY_MILLIS) {
            arrivalsStoredAt = now;
            changes.notePace();
        }
    }

    /** Someone has no room any more. Only a departure without warning is a risk to a pass. */
    public void went(Side side, boolean unannounced, long now) {
        if (unannounced) {
            estimator.left(side, now);
        } else {
            estimator.retired(side, now);
        }
        changes.notePace();
    }

    public void interviewEnded(Ending ending, long tookMillis, long now) {
        estimator.interviewEnded(ending, tookMillis, now);
        changes.notePace();
    }

    public void recommended(long now) {
        record(now, Activity::withInterview);
    }

    public void passed(long now) {
        record(now, Activity::withPass);
    }

    public void hired(double weight, long waitedMillis, long now) {
        record(now, stretch -> stretch.withHire(weight, waitedMillis));
    }

    private void record(long now, UnaryOperator<Activity> change) {
        Activity last = activity.peekLast();
        Activity current = last != null && now < last.to() ? activity.removeLast() : stretchAt(now, last);
        activity.add(change.apply(current));
        changes.note(activity.getLast(), true);
        if (activity.size() > STRETCHES_KEPT) {
            changes.note(activity.remove(), false);
        }
    }

    private Activity stretchAt(long now, @Nullable Activity last) {
        long length = Math.max(1, configuration.settings().roundDuration().toMillis() / STRETCHES_A_ROUND);
        long from = now - Math.floorMod(now, length);
        // The length may have changed since the last one, which this must not overlap.
        return Activity.none(last == null ? from : Math.max(from, last.to()), from + length);
    }

    void discard() {
        activity.forEach(stretch -> changes.note(stretch, false));
        changes.notePace();
    }
}
