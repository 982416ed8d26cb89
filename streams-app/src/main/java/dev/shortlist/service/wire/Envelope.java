package dev.shortlist.service.wire;

import dev.shortlist.market.Command;
import dev.shortlist.market.store.Commands;
import dev.shortlist.schemas.Topics;
import dev.shortlist.service.deadletter.Received;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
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

    public Command command(byte[] envelope) {
        return Commands.decode(Objects.requireNonNull(take(open(envelope))));
    }

    public Received source(byte[] envelope) {
        ByteBuffer in = open(envelope);
        long timestamp = Commands.decode(Objects.requireNonNull(take(in))).timestamp();
        return new Received(inputs.get(in.get()), in.getInt(), in.getLong(), timestamp, take(in), take(in));
    }

    private static ByteBuffer open(byte[] envelope) {
        ByteBuffer in = ByteBuffer.wrap(envelope);
        byte format = in.get();
        if (format != FORMAT) {
            throw new IllegalStateException("The re-key topic holds format " + format
                    + ", but this version reads up to " + FORMAT + ". Upgrade this instance.");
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
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
