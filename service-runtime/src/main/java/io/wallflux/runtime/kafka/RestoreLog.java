package io.wallflux.runtime.kafka;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.jboss.logging.Logger;

/** Logs how much of each changelog is to be restored, and how far that has come. A service is not ready meanwhile. */
@Singleton
final class RestoreLog implements StateRestoreListener {
    private static final Logger LOG = Logger.getLogger(RestoreLog.class);
    private static final long INTERVAL_NANOS = Duration.ofSeconds(5).toNanos();

    private final Map<TopicPartition, Restore> running = new ConcurrentHashMap<>();

    /** The offsets from which and up to which it reads, and the times at which it began and was last logged. */
    private record Restore(long first, long end, long began, long logged) {}

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long first, long end) {
        if (end > first) {
            // Compaction and transactions leave offsets without a record, so their number is only a bound.
            LOG.infof("Restoring %s: up to %d records", changelog, end - first);
            running.put(changelog, new Restore(first, end, System.nanoTime(), System.nanoTime()));
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long offset, long records) {
        Restore restore = running.get(changelog);
        long now = System.nanoTime();
        if (restore != null && now - restore.logged() >= INTERVAL_NANOS) {
            LOG.infof(
                    "Restoring %s: %d %% done",
                    changelog, 100 * (offset - restore.first()) / (restore.end() - restore.first()));
            running.put(changelog, new Restore(restore.first(), restore.end(), restore.began(), now));
        }
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {
        Restore restore = running.remove(changelog);
        if (restore != null) {
            LOG.infof(
                    "Restored %s: %d records in %d ms",
                    changelog,
                    records,
                    Duration.ofNanos(System.nanoTime() - restore.began()).toMillis());
        }
    }
}
