package dev.shortlist.market.store;

import dev.shortlist.market.Times;
import dev.shortlist.market.state.Ban;
import dev.shortlist.market.state.Erasures;
import java.util.UUID;

/** How the mark of an erased person is stored. */
final class ErasureEntry {
    private static final int TIMESTAMP = 1;
    private static final int KEPT_SINCE = 2;
    private static final int BAN_TIMESTAMP = 3;
    private static final int BANNED = 4;
    private static final int BACK = 5;

    private ErasureEntry() {}

    static byte[] key(Erasures.Mark mark) {
        return Kind.ERASURE
                .key()
                .whole(mark.digest().getMostSignificantBits())
                .whole(mark.digest().getLeastSignificantBits())
                .done();
    }

    static Bytes.Writer write(Erasures.Mark mark) {
        Tags tags = new Tags()
                .putWhole(TIMESTAMP, mark.timestamp())
                .putWhole(KEPT_SINCE, mark.keptSince())
                .putWhole(BAN_TIMESTAMP, mark.ban().timestamp(), Times.EARLIEST)
                .putFlag(BANNED, mark.ban().holds())
                .putFlag(BACK, mark.back());
        return Bytes.value(1).raw(tags.toBytes());
    }

    /** Returns the tags that it does not know. */
    static Tags read(Bytes.Reader key, Bytes.Reader in, Erasures erasures) {
        Tags tags = Tags.parse(in.rest());
        erasures.restore(new Erasures.Mark(
                new UUID(key.whole(), key.whole()),
                tags.takeWhole(TIMESTAMP, 0),
                tags.takeWhole(KEPT_SINCE, 0),
                new Ban(tags.takeWhole(BAN_TIMESTAMP, Times.EARLIEST), tags.takeFlag(BANNED)),
                tags.takeFlag(BACK)));
        return tags;
    }
}
