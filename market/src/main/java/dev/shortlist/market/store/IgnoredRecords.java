package dev.shortlist.market.store;

import dev.shortlist.market.state.IgnoredRecord;
import org.jspecify.annotations.Nullable;

/** The field that pairs and people have in common. */
final class IgnoredRecords {
    private static final int WHAT = 1;
    private static final int TIMESTAMP = 2;

    private IgnoredRecords() {}

    static void put(Tags tags, int tag, @Nullable IgnoredRecord record) {
        if (record != null) {
            tags.putNested(tag, new Tags().putText(WHAT, record.what()).putWhole(TIMESTAMP, record.timestamp()));
        }
    }

    static @Nullable IgnoredRecord take(Tags tags, int tag) {
        Tags record = tags.takeNested(tag);
        return record.isEmpty() ? null : new IgnoredRecord(record.takeText(WHAT), record.takeWhole(TIMESTAMP, 0));
    }
}
