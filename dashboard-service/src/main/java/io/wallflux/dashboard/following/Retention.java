package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Keeps the histories bounded. */
final class Retention {
    /** These only bound the disk: the topics keep the rest. Rejections expire here when they do on their topic. */
    static final int MOST_ALERTS = 500;

    static final int MOST_REJECTED = 200;

    private static final Duration REJECTED_FOR = Duration.ofDays(30);
    private static final long DAY = 86_400;

    private final DashboardStore store;
    private final long fullSeconds;
    private final long dailySeconds;

    Retention(DashboardStore store, Duration full, Duration daily) {
        if (full.isNegative() || daily.compareTo(full) < 0) {
            throw new IllegalArgumentException("wallflux.dashboard.daily-history must be at least full-history");
        }
        this.store = store;
        fullSeconds = full.toSeconds();
        dailySeconds = daily.toSeconds();
    }

    /**
     * Follows the end of a wall's newest window. It moves back when the newest readings are excluded, and the
     * posteriors that rested on those then go.
     */
    void moved(String wall, Instant previous, Instant newest) {
        if (newest.isBefore(previous)) {
            store.scanBackwards(KeySpace.POSTERIORS, wall, null, entry -> {
                boolean later = entry.position() > newest.getEpochSecond();
                if (later) {
                    store.remove(entry);
                }
                return later;
            });
        } else {
            thin(wall, previous, newest);
        }
    }

    /**
     * Once in each day of a wall's time, leaves only the last posterior of each day that has left the full history, and
     * of those only as many as the daily history has days. They are counted and not dated, so that a wrong clock which
     * runs years ahead, and is then excluded, does not cost the wall its history.
     */
    private void thin(String wall, Instant previous, Instant newest) {
        long today = day(newest.getEpochSecond());
        long thinnedOn = day(previous.getEpochSecond());
        if (today <= thinnedOn) {
            return;
        }
        long thinnedBefore = day(thinnedOn * DAY - fullSeconds);
        Set<Long> days = new HashSet<>();
        store.scanBackwards(KeySpace.POSTERIORS, wall, StoreEntry.at(day(today * DAY - fullSeconds) * DAY), entry -> {
            if (!days.add(day(entry.position()))) {
                store.remove(entry);
            }
            return day(entry.position()) >= thinnedBefore;
        });
        Set<Long> kept = new HashSet<>();
        store.scanBackwards(KeySpace.POSTERIORS, wall, StoreEntry.at(today * DAY), entry -> {
            kept.add(day(entry.position()));
            if (kept.size() * DAY > dailySeconds) {
                store.remove(entry);
            }
            return true;
        });
    }

    /** Leaves a wall's newest alerts and rejections. */
    void trim(String wall) {
        trim(KeySpace.ALERTS, wall, MOST_ALERTS);
        trim(KeySpace.REJECTED, wall, MOST_REJECTED);
    }

    /** Rejections may name walls that never come to exist, so they also go by age. */
    void expireRejected(Instant now) {
        long oldest = now.minus(REJECTED_FOR).toEpochMilli();
        store.forEach(KeySpace.REJECTED, entry -> {
            if (entry.timestamp() < oldest) {
                store.remove(entry);
            }
        });
    }

    private void trim(KeySpace space, String wall, int most) {
        AtomicInteger seen = new AtomicInteger();
        store.scanBackwards(space, wall, null, entry -> {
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
