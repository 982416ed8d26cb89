package dev.shortlist.market.store;

import dev.shortlist.market.state.IgnoredRecord;
import org.jspecify.annotations.Nullable;

/** The field that pairs and people have in common. */
final class IgnoredRecords {
    private static final int WHAT = 1;
    private static final int TIMESTAMP = 2;
    private static final int CAUSE = 3;

    private IgnoredRecords() {}

    static void put(Tags tags, int tag, @Nullable IgnoredRecord record) {
        if (record != null) {
            tags.putNested(
                    tag,
                    new Tags()
                            .putText(WHAT, record.what())
                            .putWhole(TIMESTAMP, record.timestamp())
                            .putWhole(CAUSE, Bytes.positionOf(record.cause()), 0));
        }
    }

    static @Nullable IgnoredRecord take(Tags tags, int tag) {
        Tags record = tags.takeNested(tag);
        int cause = record.takeCount(CAUSE);
        // A note whose cause only a later version knows is not worth refusing the market for.
        if (record.isEmpty() || cause >= IgnoredRecord.Cause.values().length) {
            return null;
        }
        return new IgnoredRecord(
                record.takeText(WHAT),
                record.takeWhole(TIMESTAMP, 0),
                Bytes.constant(IgnoredRecord.Cause.values(), cause));
    }
}
