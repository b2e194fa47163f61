package io.wallflux.runtime.topology;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One deadline for each wall of a partition, found without a scan. A stage stores them with its state, and sets them
 * again when it starts.
 *
 * <p>They go by the partition's own clock: the newest record's timestamp, plus the time for which none has come. So a
 * stage that is working through a backlog does not take a wall for quiet when its next record is merely waiting.
 */
public final class Deadlines {
    private final Map<String, Entry> entries = new HashMap<>();
    private final TreeSet<Entry> queue = new TreeSet<>(
            Comparator.<Entry>comparingLong(entry -> entry.queuedFor).thenComparing(entry -> entry.wall));
    private long newestArrival;
    private long lastHeard;

    /** Starts at this time of the system's clock. */
    public Deadlines(long now) {
        lastHeard = now;
    }

    /** Notes a record, or a stored arrival, and gives its time on the partition's clock. */
    public long arrive(long timestamp, long now) {
        newestArrival = Math.max(newestArrival, Math.min(timestamp, now));
        lastHeard = now;
        return newestArrival;
    }

    /** Sets a wall's deadline. Putting it off, as nearly every record does, leaves the queue alone. */
    public void set(String wall, long deadline) {
        Entry entry = entries.computeIfAbsent(wall, Entry::new);
        entry.deadline = deadline;
        if (deadline < entry.queuedFor) {
            requeue(entry);
        }
    }

    public void cancel(String wall) {
        Entry entry = entries.remove(wall);
        if (entry != null) {
            queue.remove(entry);
        }
    }

    /** Takes out one wall whose deadline has passed; null if there is none. */
    public @Nullable String poll(long now) {
        long clock = newestArrival + (now - lastHeard);
        while (!queue.isEmpty() && queue.first().queuedFor <= clock) {
            Entry entry = queue.first();
            if (entry.deadline <= clock) {
                cancel(entry.wall);
                return entry.wall;
            }
            requeue(entry);
        }
        return null;
    }

    private void requeue(Entry entry) {
        queue.remove(entry);
        entry.queuedFor = entry.deadline;
        queue.add(entry);
    }

    private static final class Entry {
        final String wall;
        long deadline;
        long queuedFor = Long.MAX_VALUE;

        Entry(String wall) {
            this.wall = wall;
        }
    }
}
