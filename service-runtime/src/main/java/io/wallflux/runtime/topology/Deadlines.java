package io.wallflux.runtime.topology;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One deadline for each wall of a partition, found without a scan. A stage stores them with its state, and sets them
 * again when it starts.
 *
 * <p>They go by the partition's own clock: the newest record's timestamp, plus the time for which none has come. So a
 * stage that is working through a backlog does not take a wall for quiet when its next record is merely waiting.
 * Until the first record, it is the system's clock.
 */
public final class Deadlines {
    private final Map<String, WallDeadline> entries = new HashMap<>();
    private final TreeSet<WallDeadline> queue = new TreeSet<>(
            Comparator.<WallDeadline>comparingLong(entry -> entry.queuedFor).thenComparing(entry -> entry.wall));
    private long newestArrival;
    private long lastRecordAt;

    /** Notes a record, and gives its time on the partition's clock. */
    public long arrive(long timestamp, long now) {
        newestArrival = Math.max(newestArrival, Math.min(timestamp, now));
        lastRecordAt = now;
        return newestArrival;
    }

    /** Sets a wall's deadline. Putting it off, as nearly every record does, leaves the queue alone. */
    public void set(String wall, long deadline) {
        WallDeadline entry = entries.computeIfAbsent(wall, WallDeadline::new);
        entry.deadline = deadline;
        if (deadline < entry.queuedFor) {
            requeue(entry);
        }
    }

    public void cancel(String wall) {
        WallDeadline entry = entries.remove(wall);
        if (entry != null) {
            queue.remove(entry);
        }
    }

    /** Takes out walls whose deadlines have passed, up to so many and while there is time, and hands each over. */
    public void forEachDue(long now, int most, BooleanSupplier hasTime, Consumer<String> handler) {
        long clock = newestArrival + (now - lastRecordAt);
        int left = most;
        while (left > 0 && !queue.isEmpty() && queue.first().queuedFor <= clock && hasTime.getAsBoolean()) {
            WallDeadline entry = queue.first();
            if (entry.deadline <= clock) {
                left--;
                cancel(entry.wall);
                handler.accept(entry.wall);
            } else {
                requeue(entry);
            }
        }
    }

    private void requeue(WallDeadline entry) {
        queue.remove(entry);
        entry.queuedFor = entry.deadline;
        queue.add(entry);
    }

    private static final class WallDeadline {
        final String wall;
        long deadline;
        long queuedFor = Long.MAX_VALUE;

        WallDeadline(String wall) {
            this.wall = wall;
        }
    }
}
