package io.wallflux.dashboard.fleet;

import java.time.Instant;
import java.util.Locale;
import java.util.Objects;

/** What the fleet can be sorted by. */
public enum Column {
    ID,
    NAME,
    BUILDING,
    STATUS,
    U,
    R,
    C,
    TIME,
    ALERTS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    Rank rank(Row row) {
        String id = row.id();
        Instant time = row.time();
        return switch (this) {
            case ID -> new Rank(null, id, id);
            case NAME -> new Rank(null, Objects.requireNonNullElse(row.name(), id), id);
            case BUILDING -> new Rank(null, row.building(), id);
            case STATUS -> new Rank(null, row.status().name(), id);
            case U -> new Rank(row.u().value(), null, id);
            case R -> new Rank(row.r().value(), null, id);
            case C -> new Rank(row.c().value(), null, id);
            case TIME -> new Rank(time == null ? null : (double) time.getEpochSecond(), null, id);
            case ALERTS -> new Rank((double) row.problems(), null, id);
        };
    }
}
