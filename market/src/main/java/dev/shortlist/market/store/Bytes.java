package dev.shortlist.market.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The primitives of format 1, whose fields have no tags and are known by their order. */
final class Bytes {
    private Bytes() {}

    /** Starts a value of this format. */
    static Writer value(int format) {
        return new Writer().small(format);
    }

    @SuppressWarnings("EnumOrdinal") // The frozen entries in StoredFormatTest hold the positions still.
    static int positionOf(Enum<?> value) {
        return value.ordinal();
    }

    static <E> E constant(E[] choices, long position) {
        if (position < 0 || position >= choices.length) {
            throw new UnreadableException("Stored state holds an unknown "
                    + choices.getClass().getComponentType().getSimpleName() + ", number " + position);
        }
        return choices[(int) position];
    }

    static final class Writer {
        private ByteBuffer buffer = ByteBuffer.allocate(64);

        Writer small(int value) {
            room(1).put((byte) value);
            return this;
        }

        Writer flag(boolean value) {
            return small(value ? 1 : 0);
        }

        /** Zigzag, then seven bits a byte. */
        Writer whole(long value) {
            long rest = (value << 1) ^ (value >> 63);
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                small((int) rest | 0x80);
            }
            return small((int) rest);
        }

        Writer decimal(double value) {
            room(Double.BYTES).putDouble(value);
            return this;
        }

        Writer maybeDecimal(@Nullable Double value) {
            return value == null ? flag(false) : flag(true).decimal(value);
        }

        Writer maybeCount(@Nullable Integer value) {
            return whole(value == null ? -1 : value);
        }

        Writer choice(@Nullable Enum<?> value) {
            return small(value == null ? -1 : positionOf(value));
        }

        Writer text(String value) {
            byte[] utf8 = value.getBytes(UTF_8);
            return whole(utf8.length).raw(utf8);
        }

        Writer raw(byte[] bytes) {
            room(bytes.length).put(bytes);
            return this;
        }

        byte[] done() {
            return Arrays.copyOf(buffer.array(), buffer.position());
        }

        private ByteBuffer room(int bytes) {
            if (buffer.remaining() < bytes) {
                buffer = ByteBuffer.allocate(buffer.capacity() * 2 + bytes).put(buffer.flip());
            }
            return buffer;
        }
    }

    static final class Reader {
        private final ByteBuffer buffer;

        Reader(byte[] bytes) {
            buffer = ByteBuffer.wrap(bytes);
        }

        int small() {
            return buffer.get();
        }

        boolean flag() {
            return small() != 0;
        }

        long whole() {
            long zigzag = 0;
            int part;
            int shift = 0;
            do {
                part = small();
                zigzag |= (part & 0x7FL) << shift;
                shift += 7;
            } while (part < 0);
            return (zigzag >>> 1) ^ -(zigzag & 1);
        }

        int count() {
            return Math.toIntExact(whole());
        }

        double decimal() {
            return buffer.getDouble();
        }

        @Nullable
        Double maybeDecimal() {
            return flag() ? decimal() : null;
        }

        @Nullable
        Integer maybeCount() {
            int count = count();
            return count < 0 ? null : count;
        }

        <E> E choice(E[] choices) {
            return constant(choices, small());
        }

        <E> @Nullable E maybeChoice(E[] choices) {
            int position = small();
            return position < 0 ? null : constant(choices, position);
        }

        String text() {
            byte[] utf8 = new byte[count()];
            buffer.get(utf8);
            return new String(utf8, UTF_8);
        }

        /** All that follows the fixed fields. */
        byte[] rest() {
            byte[] rest = new byte[buffer.remaining()];
            buffer.get(rest);
            return rest;
        }
    }
}
