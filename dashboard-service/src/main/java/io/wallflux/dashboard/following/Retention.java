package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.Entry;
import io.wallflux.dashboard.store.Shelf;
import io.wallflux.dashboard.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps the histories bounded. */
final class Retention {
    static final int MOST_ALERTS = 500;
    static final int MOST_REJECTED = 200;

    private static final Duration REJECTED_FOR = Duration.ofDays(30);
    private static final long DAY = 86_400;

    private final Store store;
    private final long fullSeconds;
    private final long dailySeconds;

    Retention(Store store, Duration full, Duration daily) {
        if (full.isNegative() || daily.compareTo(full) < 0) {
            throw new IllegalArgumentException("wallflux.dashboard.daily-history must be at least full-history");
        }
        this.store = store;
        fullSeconds = full.toSeconds();
        dailySeconds = daily.toSeconds();
    }

    /**
     * Once in each day of a wall's time, leaves only the last posterior of each day that has left the full history, and
     * none of those that have left the daily one.
     */
    void thin(String wall, Instant previous, Instant newest) {
        long today = day(newest.getEpochSecond());
        long thinnedOn = day(previous.getEpochSecond());
        if (today <= thinnedOn) {
            return;
        }
        long thinnedBefore = day(thinnedOn * DAY - fullSeconds);
        Set<Long> days = new HashSet<>();
        store.backwards(Shelf.POSTERIORS, wall, Entry.at(day(today * DAY - fullSeconds) * DAY), entry -> {
            if (!days.add(day(entry.position()))) {
                store.remove(entry);
            }
            return day(entry.position()) >= thinnedBefore;
        });
        store.backwards(Shelf.POSTERIORS, wall, Entry.at(today * DAY - dailySeconds), entry -> {
            store.remove(entry);
            return true;
        });
    }

    /** Leaves a wall's newest alerts and rejections. */
    void trim(String wall) {
        trim(Shelf.ALERTS, wall, MOST_ALERTS);
        trim(Shelf.REJECTED, wall, MOST_REJECTED);
    }

    /** Rejections may name walls that never come to exist, so they also go by age. */
    void expireRejected(Instant now) {
        long oldest = now.minus(REJECTED_FOR).toEpochMilli();
        store.forEach(Shelf.REJECTED, entry -> {
            if (entry.timestamp() < oldest) {
                store.remove(entry);
            }
        });
    }

    private void trim(Shelf shelf, String wall, int most) {
        AtomicInteger seen = new AtomicInteger();
        store.backwards(shelf, wall, null, entry -> {
            if (seen.incrementAndGet() > most) {
                store.remove(entry);
            }
            return true;
        });
    }

    private static long day(long epochSecond) {
        return Math.floorDiv(epochSecond, DAY);
    }
}
