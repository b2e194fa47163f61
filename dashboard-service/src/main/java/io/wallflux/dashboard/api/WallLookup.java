package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.following.FitFetcher;
import io.wallflux.dashboard.following.TopicConsumer;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.WallRequests;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up what is known of one wall. A wall that is not known is a 404. */
@Singleton
final class WallLookup {
    private final TopicConsumer topicConsumer;
    private final Fleet fleet;
    private final DashboardStore store;
    private final FitFetcher fits;

    WallLookup(TopicConsumer topicConsumer, Fleet fleet, DashboardStore store, FitFetcher fits) {
        this.topicConsumer = topicConsumer;
        this.fleet = fleet;
        this.store = store;
        this.fits = fits;
    }

    FleetRow row(String id) {
        WallRequests.checkedId(id);
        topicConsumer.requireCaughtUp();
        return fleet.get(id).orElseThrow(() -> Problem.notFound("There is no wall '" + id + "'."));
    }

    Optional<byte[]> posterior(FleetRow row, Instant end) {
        return store.get(KeySpace.POSTERIORS, row.id(), StoreEntry.at(end.getEpochSecond()))
                .map(StoreEntry::content);
    }

    Optional<byte[]> newestPosterior(FleetRow row) {
        return Optional.ofNullable(row.time()).flatMap(end -> posterior(row, end));
    }

    Optional<byte[]> gain(FleetRow row) {
        return store.get(KeySpace.GAINS, row.id(), StoreEntry.at()).map(StoreEntry::content);
    }

    boolean hasFit(FleetRow row) {
        return store.get(KeySpace.FITS, row.id(), StoreEntry.at()).isPresent();
    }

    FitMessage fit(FleetRow row) {
        return fits.newest(row.id()).orElseThrow(() -> notYet(row, "window"));
    }

    /** Up to so many entries, newest first. */
    List<StoreEntry> history(KeySpace space, FleetRow row, byte @Nullable [] before, int most) {
        List<StoreEntry> entries = new ArrayList<>();
        store.scanBackwards(space, row.id(), before, entry -> entries.add(entry) && entries.size() < most);
        return entries;
    }

    static Problem notYet(FleetRow row, String what) {
        return Problem.notFound("Wall '" + row.id() + "' has no " + what + " yet.");
    }
}
