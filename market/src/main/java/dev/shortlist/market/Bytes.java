package dev.shortlist.market;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The primitives of the stored format. Every value starts with the format's version. */
final class Bytes {
    /** Raise it when a layout in {@link Entries} or {@link Commands} changes, and keep reading the older ones. */
    static final int FORMAT = 1;

    private Bytes() {}

    static Writer key(int kind) {
        return new Writer().small(kind);
    }

    static Writer value() {
        return new Writer().small(FORMAT);
    }

    static Reader ofValue(byte[] value) {
        Reader reader = new Reader(value);
        int format = reader.small();
        if (format != FORMAT) {
            throw new IllegalStateException("Stored state has format " + format + ", but this version reads up to "
                    + FORMAT + ". Run the version of Shortlist that wrote it, or a later one.");
        }
        return reader;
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
            whole(utf8.length);
            room(utf8.length).put(utf8);
            return this;
        }

        byte[] done() {
            return Arrays.copyOf(buffer.array(), buffer.position());
        }

        @SuppressWarnings("EnumOrdinal") // The frozen entries in StoredFormatTest hold the positions still.
        private static int positionOf(Enum<?> value) {
            return value.ordinal();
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
            return choices[small()];
        }

        <E> @Nullable E maybeChoice(E[] choices) {
            int position = small();
            return position < 0 ? null : choices[position];
        }

        String text() {
            byte[] utf8 = new byte[count()];
            buffer.get(utf8);
            return new String(utf8, UTF_8);
        }
    }
}
