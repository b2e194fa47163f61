package io.wallflux.dashboard.following;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps the fleet's rows and their stored copies the same. A wall has a row while it is defined or has a posterior. */
final class FleetRowStore {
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
            show(stored.row(), stored.defined());
        });
    }

    /** The wall's row, or the one that it would start with. */
    FleetRow of(String wall) {
        return fleet.get(wall).orElseGet(() -> FleetRow.empty(wall).alerted(openAlerts(wall)));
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
                    KeySpace.ROWS, row.id(), StoreEntry.at(), 0, Json.write(new StoredRow(defined, row.revised(0)))));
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

    List<AlertEvent> openAlerts(String wall) {
        List<AlertEvent> open = new ArrayList<>();
        store.scanBackwards(
                KeySpace.OPEN_ALERTS, wall, null, entry -> open.add(Json.read(entry.content(), AlertEvent.class)));
        return open;
    }

    private void show(FleetRow row, boolean defined) {
        fleet.put(row.revised(++revision));
        if (defined) {
            undefined.remove(row.id());
        } else {
            undefined.add(row.id());
        }
    }

    record StoredRow(boolean defined, FleetRow row) {}
}
