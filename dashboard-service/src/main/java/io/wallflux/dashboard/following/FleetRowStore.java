package io.wallflux.dashboard.following;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallResult;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;

/** Keeps the fleet's rows and their stored copies the same. A wall has a row while it is defined or has a posterior. */
final class FleetRowStore {
    private static final Logger LOG = Logger.getLogger(FleetRowStore.class);

    private final DashboardStore store;
    private final Fleet fleet;
    private final Set<String> undefined = new HashSet<>();

    // Starts from the clock, so that a page does not meet an old revision again after a restart.
    private long revision = System.currentTimeMillis() * 1000;

    FleetRowStore(DashboardStore store, Fleet fleet) {
        this.store = store;
        this.fleet = fleet;
    }

    void load() {
        fleet.clear();
        undefined.clear();
        store.forEach(KeySpace.ROWS, entry -> {
            StoredRow stored = Json.read(entry.content(), StoredRow.class);
            FleetRow row = stored.toRow(entry.owner());
            if (row.time() != null && row.result().source() == null) {
                save(withLongRun(row, row.time()), stored.defined());
            } else {
                show(row, stored.defined());
            }
        });
    }

    /** The wall's row, or the one that it would start with. */
    FleetRow of(String wall) {
        return fleet.get(wall).orElseGet(() -> withOpenAlerts(FleetRow.empty(wall)));
    }

    boolean isDefined(String wall) {
        return fleet.get(wall).isPresent() && !undefined.contains(wall);
    }

    void save(FleetRow row) {
        save(row, isDefined(row.id()));
    }

    void save(FleetRow row, boolean defined) {
        if (defined || row.time() != null) {
            store.put(new StoreEntry(
                    KeySpace.ROWS, row.id(), StoreEntry.at(), 0, Json.write(StoredRow.of(row, defined))));
            show(row, defined);
        } else {
            store.remove(KeySpace.ROWS, row.id(), StoreEntry.at());
            fleet.remove(row.id());
            undefined.remove(row.id());
        }
    }

    /** Tells the pages that something which is not in the row has changed. */
    void touch(String wall) {
        fleet.get(wall).ifPresent(row -> fleet.put(row.revised(++revision)));
    }

    /** With the stored alerts that are open, and their acknowledgements. */
    FleetRow withOpenAlerts(FleetRow row) {
        List<AlertEvent> open = all(KeySpace.OPEN_ALERTS, row.id(), AlertEvent.class);
        return row.alerted(
                open, open.isEmpty() ? List.of() : all(KeySpace.ACKNOWLEDGEMENTS, row.id(), Acknowledgement.class));
    }

    private <T> List<T> all(KeySpace space, String wall, Class<T> type) {
        List<T> found = new ArrayList<>();
        store.scanBackwards(space, wall, null, entry -> found.add(Json.read(entry.content(), type)));
        return found;
    }

    /** Release 0.1.0 kept only the window's estimate in a row, but the whole posterior beside it. */
    private FleetRow withLongRun(FleetRow row, Instant end) {
        try {
            return store.get(KeySpace.POSTERIORS, row.id(), StoreEntry.at(end.getEpochSecond()))
                    .map(entry -> row.measured(WallResult.of(Json.read(entry.content(), PosteriorEvent.class))))
                    .orElse(row);
        } catch (IllegalArgumentException e) {
            LOG.warnf("Wall %s keeps its window's U until its next posterior: %s", row.id(), e.getMessage());
            return row;
        }
    }

    private void show(FleetRow row, boolean defined) {
        fleet.put(row.revised(++revision));
        if (defined) {
            undefined.remove(row.id());
        } else {
            undefined.add(row.id());
        }
    }
}
