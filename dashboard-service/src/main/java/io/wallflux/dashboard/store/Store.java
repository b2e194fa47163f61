package io.wallflux.dashboard.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
public final class Store implements AutoCloseable {
    private static final long WRITE_BUFFER_BYTES = 16L << 20;
    private static final int MOST_OPEN_FILES = 256;

    private final Options options;
    private final RocksDB db;
    // A call into a closed RocksDB ends the process, so closing waits for those under way.
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();
    private boolean closed;

    public Store(Path directory) {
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

    public void put(Entry entry) {
        run(() -> db.put(entry.key(), entry.value()));
    }

    public Optional<Entry> get(Shelf shelf, String owner, byte[] place) {
        byte[] key = Entry.key(shelf, owner, place);
        List<Entry> found = new ArrayList<>(1);
        run(() -> {
            byte[] value = db.get(key);
            if (value != null) {
                found.add(Entry.decode(shelf, key, value));
            }
        });
        return found.stream().findFirst();
    }

    public void remove(Shelf shelf, String owner, byte[] place) {
        run(() -> db.delete(Entry.key(shelf, owner, place)));
    }

    public void remove(Entry entry) {
        remove(entry.shelf(), entry.owner(), entry.place());
    }

    /** Visits an owner's entries from the last back, or from the last before a place, while the visitor says to. */
    public void backwards(Shelf shelf, String owner, byte @Nullable [] before, Predicate<Entry> visitor) {
        byte[] first = Entry.key(shelf, owner, Entry.at());
        byte[] pastLast = first.clone();
        pastLast[pastLast.length - 1]++;
        scan(shelf, first, before == null ? pastLast : Entry.key(shelf, owner, before), visitor);
    }

    /** Visits every entry on a shelf. */
    public void forEach(Shelf shelf, Consumer<Entry> visitor) {
        scan(shelf, new byte[] {shelf.letter}, new byte[] {(byte) (shelf.letter + 1)}, entry -> {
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

    private void scan(Shelf shelf, byte[] from, byte[] to, Predicate<Entry> visitor) {
        run(() -> {
            try (Slice lower = new Slice(from);
                    Slice upper = new Slice(to);
                    ReadOptions bounds = new ReadOptions();
                    RocksIterator cursor =
                            db.newIterator(bounds.setIterateLowerBound(lower).setIterateUpperBound(upper))) {
                cursor.seekToLast();
                while (cursor.isValid() && visitor.test(Entry.decode(shelf, cursor.key(), cursor.value()))) {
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
