package io.wallflux.ingest.delivery;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Intake;
import io.wallflux.formats.payload.Intake.Share;
import io.wallflux.formats.payload.Reason;
import io.wallflux.ingest.registry.Registry;
import io.wallflux.runtime.http.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides which walls may take a payload's readings, and creates those that are new. */
public final class Admission {
    private static final long BETWEEN_SECOND_LOOKS = TimeUnit.SECONDS.toNanos(1);
    private static final String OTHER_BUILDING = "This token may not write to the wall ";

    private final Registry registry;
    private final int mostWalls;
    private volatile long lastLook = System.nanoTime() - BETWEEN_SECOND_LOOKS;

    /** Admission by which first readings create walls until there are this many. */
    public Admission(Registry registry, int mostWalls) {
        this.registry = registry;
        this.mostWalls = mostWalls;
    }

    /** Throws the problem that would refuse every reading for this wall, before a body is read. */
    void check(String id, @Nullable String building) {
        if (registry.known(id) == null && room() <= 0) {
            registry.catchUp();
        }
        Wall wall = registry.known(id);
        if (wall == null && room() <= 0) {
            throw Problem.notFound(unknown(id));
        }
        if (wall != null && !isIn(wall, building)) {
            throw new Problem(403, OTHER_BUILDING + id);
        }
    }

    /** Takes the readings that may pass and refuses the rest. New walls exist by the time that it returns. */
    List<Share> admit(Intake intake) {
        List<Share> shares = intake.take();
        String building = intake.origin().building();
        List<String> fresh = shares.stream()
                .map(Share::wall)
                .filter(id -> registry.known(id) == null)
                .toList();
        if (!fresh.isEmpty()) {
            int room = room();
            if (room > 0) {
                registry.create(fresh.subList(0, Math.min(room, fresh.size())), building);
            } else {
                registry.catchUp();
            }
        }
        List<Share> admitted = new ArrayList<>();
        for (Share share : shares) {
            Wall wall = registry.known(share.wall());
            if (wall == null) {
                refuseUnknown(intake, share);
            } else if (isIn(wall, building)) {
                admitted.add(share);
            } else {
                intake.refuse(null, Reason.OTHER_BUILDING.key(), OTHER_BUILDING + share.wall(), share.count());
            }
        }
        return admitted;
    }

    /** As {@link #admit}, for a stream thread, which cannot wait for each new wall. */
    public boolean admitAtOnce(Intake intake, Share share) {
        if (registry.known(share.wall()) != null) {
            return true;
        }
        if (room() > 0) {
            registry.createSoon(share.wall());
            return true;
        }
        // Another instance may have defined it a moment ago.
        if (System.nanoTime() - lastLook >= BETWEEN_SECOND_LOOKS) {
            registry.catchUp();
            lastLook = System.nanoTime();
        }
        if (registry.known(share.wall()) == null) {
            refuseUnknown(intake, share);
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

    private int room() {
        return mostWalls - registry.size();
    }

    private static boolean isIn(Wall wall, @Nullable String building) {
        return building == null || building.equals(wall.building());
    }

    private void refuseUnknown(Intake intake, Share share) {
        intake.refuse(share.wall(), Reason.UNKNOWN_WALL.key(), unknown(share.wall()), share.count());
    }

    private String unknown(String id) {
        String why = mostWalls == 0 ? "readings create none here" : "readings create none beyond " + mostWalls;
        return "There is no wall " + id + ", and " + why + ": define it first";
    }
}
