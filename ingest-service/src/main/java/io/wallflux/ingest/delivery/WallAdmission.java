package io.wallflux.ingest.delivery;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.ReadingCollector.WallReadings;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.http.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides which walls may take a payload's readings, and creates those that are new. */
public final class WallAdmission {
    /** Each catch-up blocks a stream thread for a round trip, so unknown walls may not force many. */
    private static final long CATCH_UP_INTERVAL = TimeUnit.SECONDS.toNanos(1);

    private static final String OTHER_BUILDING = "This token may not write to the wall ";

    private final WallRegistry registry;
    private final int mostWalls;
    private volatile long lastCatchUp = System.nanoTime() - CATCH_UP_INTERVAL;

    /** First readings create walls until there are {@code mostWalls}. */
    public WallAdmission(WallRegistry registry, int mostWalls) {
        this.registry = registry;
        this.mostWalls = mostWalls;
    }

    /** Throws the problem that would refuse every reading for this wall, before a body is read. */
    void check(String id, @Nullable String building) {
        if (registry.known(id) == null && freeCapacity() <= 0) {
            registry.catchUp();
        }
        Wall wall = registry.known(id);
        if (wall == null && freeCapacity() <= 0) {
            throw Problem.notFound(unknown(id));
        }
        if (wall != null && !isIn(wall, building)) {
            throw new Problem(403, OTHER_BUILDING + id);
        }
    }

    /** Takes the readings that may pass and refuses the rest. New walls are named to a listener, and exist by the time that it returns. */
    List<WallReadings> admit(ReadingCollector collector, Consumer<String> onNew) {
        List<WallReadings> byWall = collector.take();
        String building = collector.origin().building();
        byWall.removeIf(wallReadings -> isMoot(wallReadings, building));
        List<String> fresh = byWall.stream()
                .map(WallReadings::wall)
                .filter(id -> registry.known(id) == null)
                .toList();
        fresh.forEach(onNew);
        if (!fresh.isEmpty()) {
            int freeCapacity = freeCapacity();
            if (freeCapacity > 0) {
                registry.create(fresh.subList(0, Math.min(freeCapacity, fresh.size())), building);
            } else {
                registry.catchUp();
            }
        }
        List<WallReadings> admitted = new ArrayList<>();
        for (WallReadings wallReadings : byWall) {
            Wall wall = registry.known(wallReadings.wall());
            if (wall == null) {
                refuseUnknown(collector, wallReadings);
            } else if (isIn(wall, building)) {
                admitted.add(wallReadings);
            } else {
                collector.refuse(
                        null,
                        RefusalReason.OTHER_BUILDING.key(),
                        OTHER_BUILDING + wallReadings.wall(),
                        wallReadings.count());
            }
        }
        return admitted;
    }

    /** As {@link #admit}, for a stream thread, which cannot wait for each new wall. */
    public boolean admitWithoutWaiting(ReadingCollector collector, WallReadings wallReadings) {
        if (registry.known(wallReadings.wall()) != null) {
            return true;
        }
        if (isMoot(wallReadings, null)) {
            return false;
        }
        if (freeCapacity() > 0) {
            registry.createAsync(wallReadings.wall());
            return true;
        }
        // Another instance may have defined it a moment ago.
        if (System.nanoTime() - lastCatchUp >= CATCH_UP_INTERVAL) {
            registry.catchUp();
            lastCatchUp = System.nanoTime();
        }
        if (registry.known(wallReadings.wall()) == null) {
            refuseUnknown(collector, wallReadings);
            return false;
        }
        return true;
    }

    /** The wall with which a rejection is shown: never another building's, whose pages a token could otherwise fill. */
    @Nullable
    String shownWith(@Nullable String id, @Nullable String building) {
        Wall wall = id == null ? null : registry.known(id);
        return wall == null || isIn(wall, building) ? id : null;
    }

    /** A disconnected probe's values are refused already. Alone they create no wall, and are not refused again. */
    private boolean isMoot(WallReadings wallReadings, @Nullable String building) {
        Wall wall = registry.known(wallReadings.wall());
        return wallReadings.count() == 0 && (wall == null || !isIn(wall, building));
    }

    private int freeCapacity() {
        return mostWalls - registry.size();
    }

    private static boolean isIn(Wall wall, @Nullable String building) {
        return building == null || building.equals(wall.building());
    }

    private void refuseUnknown(ReadingCollector collector, WallReadings wallReadings) {
        collector.refuse(
                wallReadings.wall(),
                RefusalReason.UNKNOWN_WALL.key(),
                unknown(wallReadings.wall()),
                wallReadings.count());
    }

    private String unknown(String id) {
        String why = mostWalls == 0 ? "readings create none here" : "readings create none beyond " + mostWalls;
        return "There is no wall " + id + ", and " + why + ": define it first";
    }
}
