package dev.shortlist.market.store;

import dev.shortlist.market.Result;
import dev.shortlist.market.Times;
import dev.shortlist.market.state.History;
import dev.shortlist.market.state.Verdict;
import org.jspecify.annotations.Nullable;

/** How a pair's {@link History} is stored, as tags within one tag. */
final class HistoryField {
    private static final int BLOCKED_AT = 1;
    private static final int REOPENED_AT = 2;
    private static final int BLOCKED = 3;
    private static final int MATCHED_AT = 4;
    private static final int REPORTED_AT = 5;
    private static final int ENDED_AT = 6;
    private static final int PLACES_KEPT = 7;
    private static final int EARLY_NEXT = 8;
    private static final int EARLY_END = 9;

    // Of a record that came early.
    private static final int TIMESTAMP = 1;
    private static final int RESULT = 2;
    private static final int WEIGHT = 3;

    private HistoryField() {}

    static Tags write(History history) {
        Tags tags = new Tags()
                .putWhole(BLOCKED_AT, history.gate().blockedAt(), Times.EARLIEST)
                .putWhole(REOPENED_AT, history.gate().reopenedAt(), Times.EARLIEST)
                .putFlag(BLOCKED, history.gate().blocked())
                .putWhole(MATCHED_AT, history.hires().matchedAt(), Times.EARLIEST)
                .putWhole(REPORTED_AT, history.hires().reportedAt(), Times.EARLIEST)
                .putWhole(ENDED_AT, history.hires().endedAt(), Times.EARLIEST)
                .putWhole(PLACES_KEPT, history.hires().placesKept(), 0);
        put(tags, EARLY_NEXT, history.early().next());
        put(tags, EARLY_END, history.early().end());
        return tags;
    }

    static History read(Tags tags) {
        if (tags.isEmpty()) {
            return History.NONE;
        }
        return new History(
                new History.Gate(
                        tags.takeWhole(BLOCKED_AT, Times.EARLIEST),
                        tags.takeWhole(REOPENED_AT, Times.EARLIEST),
                        tags.takeFlag(BLOCKED)),
                new History.Hires(
                        tags.takeWhole(MATCHED_AT, Times.EARLIEST),
                        tags.takeWhole(REPORTED_AT, Times.EARLIEST),
                        tags.takeWhole(ENDED_AT, Times.EARLIEST),
                        tags.takeCount(PLACES_KEPT)),
                new History.Early(take(tags, EARLY_NEXT), take(tags, EARLY_END)));
    }

    private static void put(Tags tags, int tag, @Nullable Verdict early) {
        if (early == null) {
            return;
        }
        Tags record = new Tags().putWhole(TIMESTAMP, early.timestamp());
        if (early.result() != null) {
            record.putWhole(RESULT, Bytes.positionOf(early.result()));
        }
        if (early.weight() != null) {
            record.putDecimal(WEIGHT, early.weight());
        }
        tags.putNested(tag, record);
    }

    private static @Nullable Verdict take(Tags tags, int tag) {
        Tags record = tags.takeNested(tag);
        if (record.isEmpty()) {
            return null;
        }
        return Verdict.of(
                record.takeWhole(TIMESTAMP, 0),
                record.has(RESULT) ? Bytes.constant(Result.values(), record.takeCount(RESULT)) : null,
                record.has(WEIGHT) ? record.takeDecimal(WEIGHT, 0) : null);
    }
}
