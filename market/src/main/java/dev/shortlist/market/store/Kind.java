package dev.shortlist.market.store;

/**
 * The kinds of stored value, each with a format version of its own.
 *
 * <p>A value is its version, the fixed fields of format 1, and then any {@link Tags}. Every reader passes over tags
 * that it does not know, so a new field needs no new version. The version says only who may read the value: it is
 * raised for one that holds something which an older reader would be wrong to ignore, and for no other.
 */
enum Kind {
    MARKET(1, "a market", 2),
    PERSON(2, "a person", 2),
    PAIR(3, "a pair", 2),
    REPORT(4, "a report", 1),
    COMMAND(5, "a command", 2),
    PACE(6, "a pace", 1),
    ACTIVITY(7, "activity", 1),
    ERASURE(8, "an erasure", 1);

    private final int code;
    private final String noun;
    private final int latestFormat;

    Kind(int code, String noun, int latestFormat) {
        this.code = code;
        this.noun = noun;
        this.latestFormat = latestFormat;
    }

    static Kind of(Bytes.Reader key) {
        int code = key.small();
        for (Kind kind : values()) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw new UnreadableException("Stored state holds an entry of unknown kind " + code);
    }

    Bytes.Writer key() {
        return new Bytes.Writer().small(code);
    }

    /** Opens a value, after its version. */
    Bytes.Reader open(byte[] value) {
        Bytes.Reader in = new Bytes.Reader(value);
        int format = in.small();
        if (format < 1 || format > latestFormat) {
            throw new UnreadableException("Stored state of " + noun + " has format " + format
                    + ", but this version reads up to " + latestFormat);
        }
        return in;
    }
}
