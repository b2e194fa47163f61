package io.wallflux.preprocess;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;

/**
 * Finds a wall's watermark in its stored readings, so that it depends on them and not on their order. Readings with no
 * jump of more than {@link WindowSchedule#longestJump} between them form a cluster. The watermark ends the newest
 * cluster that is large enough to be believed, and any readings after it are strays.
 */
final class WatermarkSearch {
    /** A cluster that displaces a whole window has readings in this many hours, the least from which a fit can tell anything. */
    private static final int ENOUGH_HOURS = 6;

    /** One just after another needs readings in two. */
    private static final int FEWEST_HOURS = 2;

    /** Bounds the search. More small clusters than this are no fault of a clock: the wall reports seldom. */
    private static final int MOST_CLUSTERS = 64;

    private WatermarkSearch() {}

    /** Either is {@link WatermarkTracker#NEVER} if there is none. */
    record Found(long watermark, long stray) {}

    private record Cluster(long first, long last, int hours, long readings) {}

    static Found in(IncludedReadings readings, WindowSchedule schedule) {
        Deque<Cluster> clusters = new ArrayDeque<>();
        readings.backwardsFrom(Long.MAX_VALUE, hour -> {
            Cluster next = clusters.peekFirst();
            long first = ReadingOperations.first(hour);
            long last = ReadingOperations.last(hour);
            if (next != null && next.first - last <= schedule.longestJump()) {
                clusters.removeFirst();
                clusters.addFirst(new Cluster(first, next.last, next.hours + 1, next.readings + hour.count()));
            } else {
                clusters.addFirst(new Cluster(first, last, 1, hour.count()));
            }
            return clusters.getFirst().hours < ENOUGH_HOURS && clusters.size() < MOST_CLUSTERS;
        });
        if (clusters.isEmpty()) {
            return new Found(WatermarkTracker.NEVER, WatermarkTracker.NEVER);
        }
        // Where none is large enough, the largest stands in, and of equals the newest.
        long watermark = clusters.getFirst().hours == ENOUGH_HOURS
                ? clusters.getFirst().last
                : Collections.max(
                                clusters,
                                Comparator.comparingLong(Cluster::readings).thenComparingLong(Cluster::last))
                        .last;
        for (Cluster cluster : clusters) {
            double displaced = Math.min(1, (double) (cluster.first - watermark) / schedule.window());
            if (displaced > 0
                    && cluster.hours >= Math.floor(FEWEST_HOURS + displaced * (ENOUGH_HOURS - FEWEST_HOURS))) {
                watermark = cluster.last;
            }
        }
        long newest = clusters.getLast().last;
        return new Found(watermark, newest > watermark ? newest : WatermarkTracker.NEVER);
    }
}
