package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.Row;
import io.wallflux.dashboard.following.Fits;
import io.wallflux.dashboard.following.Follower;
import io.wallflux.dashboard.store.Entry;
import io.wallflux.dashboard.store.Shelf;
import io.wallflux.dashboard.store.Store;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.wall.Wall;
import io.wallflux.runtime.http.Problem;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up what is known of one wall. A wall that is not known is a 404. */
@Singleton
final class Walls {
    private final Follower follower;
    private final Fleet fleet;
    private final Store store;
    private final Fits fits;

    Walls(Follower follower, Fleet fleet, Store store, Fits fits) {
        this.follower = follower;
        this.fleet = fleet;
        this.store = store;
        this.fits = fits;
    }

    Row row(String id) {
        try {
            Wall.checkId(id);
        } catch (IllegalArgumentException e) {
            throw Problem.notFound(e.getMessage() + ".");
        }
        follower.requireCaughtUp();
        return fleet.get(id).orElseThrow(() -> Problem.notFound("There is no wall '" + id + "'."));
    }

    Optional<byte[]> posterior(Row row, Instant end) {
        return store.get(Shelf.POSTERIORS, row.id(), Entry.at(end.getEpochSecond()))
                .map(Entry::content);
    }

    Optional<byte[]> newestPosterior(Row row) {
        return Optional.ofNullable(row.time()).flatMap(end -> posterior(row, end));
    }

    Optional<byte[]> gain(Row row) {
        return store.get(Shelf.GAINS, row.id(), Entry.at()).map(Entry::content);
    }

    boolean hasFit(Row row) {
        return store.get(Shelf.FITS, row.id(), Entry.at()).isPresent();
    }

    FitMessage fit(Row row) {
        return fits.newest(row.id()).orElseThrow(() -> notYet(row, "window"));
    }

    /** Up to so many entries, newest first. */
    List<Entry> history(Shelf shelf, Row row, byte @Nullable [] before, int most) {
        List<Entry> entries = new ArrayList<>();
        store.backwards(shelf, row.id(), before, entry -> entries.add(entry) && entries.size() < most);
        return entries;
    }

    static Problem notYet(Row row, String what) {
        return Problem.notFound("Wall '" + row.id() + "' has no " + what + " yet.");
    }
}
