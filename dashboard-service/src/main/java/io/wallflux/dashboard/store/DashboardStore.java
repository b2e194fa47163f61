package io.wallflux.dashboard.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Slice;

/**
 * Entries in RocksDB, for one writer and many readers. Writes are logged in order, so after a crash the store is as it
 * was at some earlier moment.
 */
public final class DashboardStore implements AutoCloseable {
    private static final long WRITE_BUFFER_BYTES = 16L << 20;
    private static final int MOST_OPEN_FILES = 256;

    private final Options options;
    private final RocksDB db;
    // A call into a closed RocksDB ends the process, so closing waits for those under way.
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();
    private boolean closed;

    public DashboardStore(Path directory) {
        RocksDB.loadLibrary();
        options = new Options()
                .setCreateIfMissing(true)
                .setWriteBufferSize(WRITE_BUFFER_BYTES)
                .setMaxOpenFiles(MOST_OPEN_FILES)
                .setCompressionType(CompressionType.LZ4_COMPRESSION)
                .setBottommostCompressionType(CompressionType.ZSTD_COMPRESSION)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setKeepLogFileNum(2);
        try {
            db = RocksDB.open(options, Files.createDirectories(directory).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RocksDBException e) {
            throw new IllegalStateException(
                    "Cannot open " + directory + ". Unless another dashboard uses it, delete it to have it rebuilt.",
                    e);
        }
    }

    public void put(StoreEntry entry) {
        run(() -> db.put(entry.key(), entry.value()));
    }

    public Optional<StoreEntry> get(KeySpace space, String owner, byte[] suffix) {
        byte[] key = StoreEntry.key(space, owner, suffix);
        AtomicReference<byte @Nullable []> found = new AtomicReference<>();
        run(() -> found.set(db.get(key)));
        return Optional.ofNullable(found.get()).map(value -> StoreEntry.decode(space, key, value));
    }

    public void remove(KeySpace space, String owner, byte[] suffix) {
        run(() -> db.delete(StoreEntry.key(space, owner, suffix)));
    }

    public void remove(StoreEntry entry) {
        remove(entry.space(), entry.owner(), entry.suffix());
    }

    /** Visits an owner's entries from the last back, or from the last before a suffix, while the visitor says to. */
    public void scanBackwards(KeySpace space, String owner, byte @Nullable [] before, Predicate<StoreEntry> visitor) {
        byte[] first = StoreEntry.key(space, owner, StoreEntry.at());
        byte[] pastLast = first.clone();
        pastLast[pastLast.length - 1]++;
        scan(space, first, before == null ? pastLast : StoreEntry.key(space, owner, before), visitor);
    }

    /** Visits every entry in a key space. */
    public void forEach(KeySpace space, Consumer<StoreEntry> visitor) {
        scan(space, new byte[] {space.letter}, new byte[] {(byte) (space.letter + 1)}, entry -> {
            visitor.accept(entry);
            return true;
        });
    }

    public void clear() {
        run(() -> db.deleteRange(new byte[] {0}, new byte[] {(byte) 0xff}));
    }

    @Override
    public void close() {
        inUse.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                db.close();
                options.close();
            }
        } finally {
            inUse.writeLock().unlock();
        }
    }

    private void scan(KeySpace space, byte[] from, byte[] to, Predicate<StoreEntry> visitor) {
        run(() -> {
            try (Slice lower = new Slice(from);
                    Slice upper = new Slice(to);
                    ReadOptions bounds = new ReadOptions();
                    RocksIterator cursor =
                            db.newIterator(bounds.setIterateLowerBound(lower).setIterateUpperBound(upper))) {
                cursor.seekToLast();
                while (cursor.isValid() && visitor.test(StoreEntry.decode(space, cursor.key(), cursor.value()))) {
                    cursor.prev();
                }
                cursor.status();
            }
        });
    }

    private void run(Operation operation) {
        inUse.readLock().lock();
        try {
            if (closed) {
                throw new IllegalStateException("The store is closed");
            }
            operation.run();
        } catch (RocksDBException e) {
            throw new IllegalStateException("The store failed: " + e.getMessage(), e);
        } finally {
            inUse.readLock().unlock();
        }
    }

    private interface Operation {
        void run() throws RocksDBException;
    }
}
