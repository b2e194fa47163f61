package io.wallflux.dashboard.fleet;

import static io.wallflux.thermal.posterior.Estimate.UNKNOWN;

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
public record FleetRow(
        String id,
        @Nullable String name,
        @Nullable String building,
        @Nullable Double designU,
        WallStatus status,
        @Nullable Instant time,
        Estimate u,
        Estimate r,
        Estimate c,
        List<AlertEvent> alerts,
        long revision) {
    public static FleetRow empty(String id) {
        return new FleetRow(id, null, null, null, WallStatus.WAITING, null, UNKNOWN, UNKNOWN, UNKNOWN, List.of(), 0);
    }

    public FleetRow defined(Wall wall) {
        return new FleetRow(id, wall.name(), wall.building(), wall.designU(), status, time, u, r, c, alerts, revision);
    }

    public FleetRow measured(PosteriorEvent posterior) {
        return new FleetRow(
                id,
                name,
                building,
                designU,
                WallStatus.of(posterior.status()),
                posterior.window().end(),
                posterior.u(),
                posterior.r(),
                posterior.c(),
                alerts,
                revision);
    }

    public FleetRow unmeasured() {

        return new FleetRow(
                id, name, building, designU, WallStatus.WAITING, null, UNKNOWN, UNKNOWN, UNKNOWN, alerts, revision);
    }

    public FleetRow alerted(List<AlertEvent> open) {
        return new FleetRow(id, name, building, designU, status, time, u, r, c, List.copyOf(open), revision);
    }

    public FleetRow revised(long next) {
        return new FleetRow(id, name, building, designU, status, time, u, r, c, alerts, next);
    }

    /** How many open alerts are not {@code converged}. */
    int problems() {
        return alerts.isEmpty()
                ? 0
                : (int) alerts.stream()
                        .filter(alert -> FleetFilter.selects(FleetFilter.PROBLEM, alert))
                        .count();
    }
}
