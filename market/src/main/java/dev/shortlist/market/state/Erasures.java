package dev.shortlist.market.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.matching.Side;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Who has been erased, known only by a digest of their id, so that a late or replayed record cannot bring them back. */
public final class Erasures {
    /**
     * What is left of one person.
     *
     * @param timestamp of the record that erased them
     * @param keptSince where the mark's retention counts from
     * @param back whether they have joined again since
     */
    public record Mark(UUID digest, long timestamp, long keptSince, Ban ban, boolean back) {
        /** Whether a record with this timestamp is about the person who was erased, and not their successor. */
        public boolean covers(long recordTimestamp) {
            return !back || recordTimestamp <= timestamp;
        }

        /** A ban lasts, however long ago its holder was erased. */
        boolean ends() {
            return back || !ban.holds();
        }
    }

    private final Changes changes;
    private final Map<UUID, Mark> marks = new HashMap<>();
    private final NavigableSet<Mark> ending =
            new TreeSet<>(Comparator.comparingLong(Mark::keptSince).thenComparing(Mark::digest));

    Erasures(Changes changes) {
        this.changes = changes;
    }

    /** The first half of a SHA-256. Whoever can guess an id can check the guess, but cannot read one from it. */
    public static UUID digestOf(Side side, String id) {
        try {
            byte[] named = (side.name() + "/" + id).getBytes(UTF_8);
            ByteBuffer hash =
                    ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(named));
            return new UUID(hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JVM has SHA-256.", e);
        }
    }

    public boolean isEmpty() {
        return marks.isEmpty();
    }

    public @Nullable Mark find(Side side, String id) {
        return marks.isEmpty() ? null : marks.get(digestOf(side, id));
    }

    /** The mark whose retention ends first. */
    public @Nullable Mark oldest() {
        return ending.isEmpty() ? null : ending.first();
    }

    public void put(Mark mark) {
        restore(mark);
        changes.note(mark, true);
    }

    public void forget(Mark mark) {
        marks.remove(mark.digest());
        ending.remove(mark);
        changes.note(mark, false);
    }

    public void restore(Mark mark) {
        Mark before = marks.put(mark.digest(), mark);
        if (before != null) {
            ending.remove(before);
        }
        if (mark.ends()) {
            ending.add(mark);
        }
    }
}
