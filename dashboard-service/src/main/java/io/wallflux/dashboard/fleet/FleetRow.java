package io.wallflux.dashboard.fleet;

import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is kept in memory of a wall.
 *
 * @param alerts those that are open
 * @param acknowledgements of those alerts
 * @param revision changes whenever anything about the wall does
 */
public record FleetRow(
        String id,
        WallLabels labels,
        WallResult result,
        List<AlertEvent> alerts,
        List<Acknowledgement> acknowledgements,
        long revision) {
    public static FleetRow empty(String id) {
        return new FleetRow(id, WallLabels.NONE, WallResult.NONE, List.of(), List.of(), 0);
    }

    public FleetRow defined(Wall wall) {
        return new FleetRow(id, WallLabels.of(wall), result, alerts, acknowledgements, revision);
    }

    public FleetRow measured(WallResult newest) {
        return new FleetRow(id, labels, newest, alerts, acknowledgements, revision);
    }

    /** With these open alerts, and those of the acknowledgements that are of one of them. */
    public FleetRow alerted(List<AlertEvent> open, List<Acknowledgement> all) {
        List<Acknowledgement> current = all.stream()
                .filter(seen -> open.stream().anyMatch(alert -> isOf(seen, alert)))
                .toList();
        return new FleetRow(id, labels, result, List.copyOf(open), List.copyOf(current), revision);
    }

    public FleetRow revised(long next) {
        return new FleetRow(id, labels, result, alerts, acknowledgements, next);
    }

    public @Nullable String name() {
        return labels.name();
    }

    public @Nullable String building() {
        return labels.building();
    }

    public WallStatus status() {
        return result.status();
    }

    public @Nullable Instant time() {
        return result.time();
    }

    public Estimate u() {
        return result.u();
    }

    public EstateWall estateWall() {
        return new EstateWall(
                id, labels.building(), labels.area(), labels.outsideSensor(), result.measuredU(), result.degreeDays());
    }

    /** Area × U in W/K, which is quicker to sort by than the whole estimate. */
    @Nullable
    Double heatLoss() {
        Double area = labels.area();
        MeasuredU u = result.measuredU();
        return area == null || u == null ? null : area * u.value();
    }

    @Nullable
    Acknowledgement acknowledgementOf(AlertEvent alert) {
        return acknowledgements.stream()
                .filter(seen -> isOf(seen, alert))
                .findFirst()
                .orElse(null);
    }

    /** How many open alerts are not {@code converged}. */
    int problems() {
        return alerts.isEmpty()
                ? 0
                : (int) alerts.stream()
                        .filter(alert -> FleetFilter.selects(FleetFilter.PROBLEM, alert))
                        .count();
    }

    private static boolean isOf(Acknowledgement seen, AlertEvent alert) {
        return seen.kind().equals(alert.kind())
                && seen.channel() == alert.channel()
                && seen.alertTime().equals(alert.time());
    }
}
