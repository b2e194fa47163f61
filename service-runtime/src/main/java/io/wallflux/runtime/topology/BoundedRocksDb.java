package io.wallflux.runtime.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompactionStyle;
import org.rocksdb.CompressionType;
import org.rocksdb.IndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/**
 * Holds all the stores of a process to one budget of memory outside the heap, where Kafka's default is 98 MB for each
 * store of each partition. Name it in {@code kafka-streams.rocksdb.config.setter}.
 */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final String MEGABYTES = "wallflux.store.megabytes";
    private static final long DEFAULT_MEGABYTES = 128;
    private static final long WRITE_BUFFER_BYTES = 8 << 20;
    private static final long BLOCK_BYTES = 16 << 10;

    private static @Nullable MemoryBudget budget;

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        MemoryBudget shared = budget(configs);
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(shared.cache())
                .setBlockSize(BLOCK_BYTES)
                .setCacheIndexAndFilterBlocks(true)
                // Whole indexes and filters of large files would push each other out of a small cache.
                .setIndexType(IndexType.kTwoLevelIndexSearch)
                .setPartitionFilters(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(shared.writeBuffers());
        options.setWriteBufferSize(WRITE_BUFFER_BYTES);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        // Kafka's default, universal compaction, lets a store grow to three times its contents.
        options.setCompactionStyle(CompactionStyle.LEVEL);
    }

    @Override
    public void close(String store, Options options) {
        // The budget outlives every store.
    }

    private static synchronized MemoryBudget budget(Map<String, Object> configs) {
        if (budget == null) {
            long bytes = Long.parseLong(
                            configs.getOrDefault(MEGABYTES, DEFAULT_MEGABYTES).toString())
                    << 20;
            Cache cache = new LRUCache(bytes);
            budget = new MemoryBudget(cache, new WriteBufferManager(bytes / 2, cache));
        }
        return budget;
    }

    private record MemoryBudget(Cache cache, WriteBufferManager writeBuffers) {}
}
