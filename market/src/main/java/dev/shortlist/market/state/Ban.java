package dev.shortlist.market.state;

import dev.shortlist.market.Times;
import org.jspecify.annotations.Nullable;

/** What the platform last said about banning someone. A record that says nothing about it leaves it as it is. */
public record Ban(long timestamp, boolean holds) {
    public static final Ban NONE = new Ban(Times.EARLIEST, false);

    /** The ban after a record of this timestamp. */
    public Ban after(long recordTimestamp, @Nullable Boolean blocked) {
        return blocked == null || recordTimestamp < timestamp ? this : new Ban(recordTimestamp, blocked);
    }
}
