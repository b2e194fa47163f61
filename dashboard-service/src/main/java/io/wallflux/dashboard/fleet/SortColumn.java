package io.wallflux.dashboard.fleet;

import java.time.Instant;
import java.util.Objects;

/** What the fleet can be sorted by. */
public enum SortColumn {
    ID,
    NAME,
    BUILDING,
    STATUS,
    U,
    R,
    C,
    TIME,
    ALERTS,
    HEAT_LOSS;

    SortKey sortKey(FleetRow row) {
        String id = row.id();
        Instant time = row.time();
        return switch (this) {
            case ID -> new SortKey(null, id, id);
            case NAME -> new SortKey(null, Objects.requireNonNullElse(row.name(), id), id);
            case BUILDING -> new SortKey(null, row.building(), id);
            case STATUS -> new SortKey(null, row.status().name(), id);
            case U -> new SortKey(row.u().value(), null, id);
            case R -> new SortKey(row.result().r().value(), null, id);
            case C -> new SortKey(row.result().c().value(), null, id);
            case TIME -> new SortKey(time == null ? null : (double) time.getEpochSecond(), null, id);
            case HEAT_LOSS -> new SortKey(row.heatLoss(), null, id);
            case ALERTS -> new SortKey((double) row.problems(), null, id);
        };
    }
}
