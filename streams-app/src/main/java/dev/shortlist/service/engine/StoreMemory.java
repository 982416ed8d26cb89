package dev.shortlist.service.engine;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Holds all RocksDB stores of a process to one budget of memory. Public because Kafka Streams creates it by name. */
public final class StoreMemory implements RocksDBConfigSetter {
    static final String BUDGET_BYTES = "shortlist.store.memory.bytes";

    private record Budget(Cache cache, WriteBufferManager writes) {}

    /** Never closed: stores come and go with rebalances, and share these for as long as the process lives. */
    private static final Map<Long, Budget> BUDGETS = new ConcurrentHashMap<>();

    @Override
    public void setConfig(String store, Options options, Map<String, Object> config) {
        long bytes = (Long) Objects.requireNonNull(config.get(BUDGET_BYTES));
        Budget budget = BUDGETS.computeIfAbsent(bytes, key -> {
            Cache cache = new LRUCache(bytes);
            // The stores are read once, when a partition starts, so most of the budget goes to writes.
            return new Budget(cache, new WriteBufferManager(bytes / 4 * 3, cache));
        });
        BlockBasedTableConfig tables = (BlockBasedTableConfig) options.tableFormatConfig();
        tables.setBlockCache(budget.cache());
        tables.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(tables);
        options.setWriteBufferManager(budget.writes());
    }

    @Override
    public void close(String store, Options options) {}
}
