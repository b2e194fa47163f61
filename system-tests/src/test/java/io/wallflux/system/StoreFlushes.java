package io.wallflux.system;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/**
 * Watches a service's RocksDB stores. RocksDB adds a flushed table to the store's MANIFEST, and from then on the table's
 * writes survive a kill, whether or not Kafka's transaction has been committed.
 */
final class StoreFlushes {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

    private final File state;
    private final String store;
    private final Map<File, Long> manifestSizes = new HashMap<>();

    /** Starts watching the stores under a state directory whose names match a pattern. */
    StoreFlushes(Path state, String store) {
        this.state = state.toFile();
        this.store = store;
        hasFlushed(this.state);
    }

    /** Returns just after the next flush. */
    void awaitNext() {
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        while (!hasFlushed(state)) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("No store named " + store + " was flushed under " + state);
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
    }

    /** Files come and go meanwhile, which {@link File} bears without an exception. */
    private boolean hasFlushed(File directory) {
        File[] files = Objects.requireNonNullElse(directory.listFiles(), new File[0]);
        boolean hasTables = Arrays.stream(files).anyMatch(file -> file.getName().endsWith(".sst"));
        boolean flushed = false;
        for (File file : files) {
            if (file.getName().startsWith("MANIFEST-") && directory.getName().matches(store)) {
                long size = file.length();
                Long before = manifestSizes.put(file, size);
                flushed |= hasTables && before != null && size > before;
            } else if (!file.getName().endsWith(".sst") && file.isDirectory()) {
                flushed |= hasFlushed(file);
            }
        }
        return flushed;
    }
}
