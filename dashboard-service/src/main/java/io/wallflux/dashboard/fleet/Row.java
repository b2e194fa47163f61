package io.wallflux.dashboard.fleet;

import io.wallflux.events.AlertEvent;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wall in the fleet's table.
 *
 * @param time the end of the newest posterior's window; null before the first
 * @param alerts those that are open
 * @param revision changes whenever anything about the wall does
 */
public record Row(
        String id,
        @Nullable String name,
        @Nullable String building,
        @Nullable Double designU,
        Standing status,
        @Nullable Instant time,
        Estimate u,
        Estimate r,
        Estimate c,
        List<AlertEvent> alerts,
        long revision) {
    public static Row empty(String id) {
        Estimate unknown = Estimate.UNKNOWN;
        return new Row(id, null, null, null, Standing.WAITING, null, unknown, unknown, unknown, List.of(), 0);
    }

    public Row defined(Wall wall) {
        return new Row(id, wall.name(), wall.building(), wall.designU(), status, time, u, r, c, alerts, revision);
    }

    public Row undefined() {
        return new Row(id, null, null, null, status, time, u, r, c, alerts, revision);
    }

    public Row measured(PosteriorEvent posterior) {
        return new Row(
                id,
                name,
                building,
                designU,
                Standing.of(posterior.status()),
                posterior.window().end(),
                posterior.u(),
                posterior.r(),
                posterior.c(),
                alerts,
                revision);
    }

    public Row unmeasured() {
        Estimate unknown = Estimate.UNKNOWN;
        return new Row(
                id, name, building, designU, Standing.WAITING, null, unknown, unknown, unknown, alerts, revision);
    }

    public Row alerted(List<AlertEvent> open) {
        return new Row(id, name, building, designU, status, time, u, r, c, List.copyOf(open), revision);
    }

    public Row revised(long next) {
        return new Row(id, name, building, designU, status, time, u, r, c, alerts, next);
    }

    /** How many open alerts are bad news. */
    int problems() {
        return alerts.isEmpty()
                ? 0
                : (int) alerts.stream()
                        .filter(alert -> Filter.selects(Filter.PROBLEM, alert))
                        .count();
    }
}
