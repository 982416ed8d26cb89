package dev.shortlist.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shortlist.service.broker.TopicLayout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Many markets' entries in one store. A key is the length of the market's id, the id, then the entry's own key. */
final class MarketStore {
    static final String NAME = TopicLayout.STORE;

    private final KeyValueStore<byte[], byte[]> store;

    private MarketStore(KeyValueStore<byte[], byte[]> store) {
        this.store = store;
    }

    static MarketStore of(ProcessingContext context) {
        return new MarketStore(context.getStateStore(NAME));
    }

    static byte[] prefix(String market) {
        byte[] id = market.getBytes(UTF_8);
        return ByteBuffer.allocate(Short.BYTES + id.length)
                .putShort((short) id.length)
                .put(id)
                .array();
    }

    void put(byte[] prefix, byte[] key, byte @Nullable [] value) {
        byte[] full = Arrays.copyOf(prefix, prefix.length + key.length);
        System.arraycopy(key, 0, full, prefix.length, key.length);
        store.put(full, value);
    }

    /** Visits each market with its entries, all of which the visitor must read. */
    void forEachMarket(BiConsumer<String, Iterator<Map.Entry<byte[], byte[]>>> visitor) {
        try (KeyValueIterator<byte[], byte[]> all = store.all()) {
            while (all.hasNext()) {
                byte[] first = all.peekNextKey();
                String market =
                        new String(first, Short.BYTES, ByteBuffer.wrap(first).getShort(), UTF_8);
                visitor.accept(market, entries(all, prefix(market)));
            }
        }
    }

    private static Iterator<Map.Entry<byte[], byte[]>> entries(KeyValueIterator<byte[], byte[]> all, byte[] prefix) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                if (!all.hasNext()) {
                    return false;
                }
                byte[] key = all.peekNextKey();
                return key.length > prefix.length && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length);
            }

            @Override
            public Map.Entry<byte[], byte[]> next() {
                if (!all.hasNext()) {
                    throw new NoSuchElementException();
                }
                KeyValue<byte[], byte[]> entry = all.next();
                return Map.entry(Arrays.copyOfRange(entry.key, prefix.length, entry.key.length), entry.value);
            }
        };
    }
}
