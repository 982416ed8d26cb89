package dev.shortlist.service.wire;

import dev.shortlist.market.Command;
import dev.shortlist.market.store.Commands;
import dev.shortlist.market.store.UnreadableException;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.deadletter.Received;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What crosses the re-key topic: a checked command, then the record that it came from. Only the market's own task
 * knows when the market is full, and it needs the original for the dead letter.
 */
public final class Envelope {
    private static final byte FORMAT = 1;
    private static final int FIXED_BYTES = 2 + 4 * Integer.BYTES + Long.BYTES;

    /** Stored by position. */
    private final List<String> inputs;

    public Envelope(Topics topics) {
        inputs = List.of(
                topics.edges().name(),
                topics.outcomes().name(),
                topics.participants().name(),
                topics.settings().name());
    }

    public byte[] wrap(Command command, Received source) {
        byte[] encoded = Commands.encode(command);
        ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + encoded.length + source.size());
        put(out.put(FORMAT), encoded);
        out.put((byte) inputs.indexOf(source.topic()))
                .putInt(source.partition())
                .putLong(source.offset());
        put(out, source.key());
        put(out, source.value());
        return out.array();
    }

    /** The command, or a {@link Refusal} if this version cannot read it. */
    public Command command(byte[] envelope) {
        try {
            return Commands.decode(Objects.requireNonNull(take(open(envelope))));
        } catch (Refusal refusal) {
            throw refusal;
        } catch (UnreadableException e) {
            throw Refusal.unreadable(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            // Bytes of an unknown layout can fail any read or check, and would do so again after every restart.
            throw Refusal.unreadable("The command has a layout or a value that this version does not take.");
        }
    }

    /** The record that the command came from, even one that cannot be read. None if the envelope itself cannot. */
    public Optional<Received> source(byte[] envelope) {
        try {
            ByteBuffer in = open(envelope);
            long timestamp = Commands.timestampOf(Objects.requireNonNull(take(in)));
            return Optional.of(
                    new Received(inputs.get(in.get()), in.getInt(), in.getLong(), timestamp, take(in), take(in)));
        } catch (RuntimeException unknownLayout) {
            return Optional.empty();
        }
    }

    private static ByteBuffer open(byte[] envelope) {
        ByteBuffer in = ByteBuffer.wrap(envelope);
        byte format = in.get();
        if (format != FORMAT) {
            throw Refusal.unreadable(
                    "The envelope has format " + format + ", but this version reads up to " + FORMAT + ".");
        }
        return in;
    }

    private static void put(ByteBuffer out, byte @Nullable [] bytes) {
        if (bytes == null) {
            out.putInt(-1);
        } else {
            out.putInt(bytes.length).put(bytes);
        }
    }

    private static byte @Nullable [] take(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0) {
            return null;
        }
        Objects.checkFromIndexSize(in.position(), length, in.limit());
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
