package io.wallflux.dashboard.fleet;

import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.GroupEstimate;
import io.wallflux.thermal.estate.YearlyRates;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every wall that has a definition or a posterior. One thread changes it while others query it. */
@Singleton
public final class Fleet {
    private final Map<String, FleetRow> rows = new ConcurrentHashMap<>();
    private final WallGroups<BuildingSummary> buildings;
    private final WallGroups<GroupEstimate> constructions =
            new WallGroups<>(row -> row.labels().construction(), GroupEstimate::of);
    private final YearlyRates rates;

    public Fleet(YearlyRates rates) {
        this.rates = rates;
        buildings = new WallGroups<>(FleetRow::building, walls -> BuildingSummary.of(walls, rates));
    }

    public WallGroups<BuildingSummary> buildings() {
        return buildings;
    }

    public WallGroups<GroupEstimate> constructions() {
        return constructions;
    }

    public Optional<FleetRow> get(String wall) {
        return Optional.ofNullable(rows.get(wall));
    }

    public void put(FleetRow row) {
        regroup(rows.put(row.id(), row), row);
    }

    public void remove(String wall) {
        regroup(rows.remove(wall), null);
    }

    public void clear() {
        rows.clear();
        buildings.clear();
        constructions.clear();
    }

    public long count(WallStatus status) {
        return rows.values().stream().filter(row -> row.status() == status).count();
    }

    public SortedPage<FleetRow> walls(
            FleetFilter filter, SortColumn column, boolean descending, @Nullable SortKey after, int limit) {
        return SortedPage.of(matching(filter), column::sortKey, SortKey.order(descending), after, limit);
    }

    /** The open alerts, newest first. */
    public SortedPage<OpenAlert> alerts(FleetFilter filter, @Nullable SortKey after, int limit) {
        Stream<OpenAlert> open = matching(filter)
                .filter(row -> !row.alerts().isEmpty())
                .flatMap(row -> row.alerts().stream()
                        .filter(filter::selects)
                        .map(alert -> new OpenAlert(row.name(), row.building(), alert, row.acknowledgementOf(alert))));
        return SortedPage.of(open, OpenAlert::sortKey, SortKey.order(true), after, limit);
    }

    /**
     * The walls with an area and a U, by what insulating them to a U would save. That is a year's heat if every wall has
     * degree-days, as it does once the operator has set them, and otherwise W/K.
     */
    public SortedPage<FleetRow> savings(FleetFilter filter, double target, @Nullable SortKey after, int limit) {
        List<FleetRow> measured =
                matching(filter).filter(row -> row.heatLoss() != null).toList();
        boolean yearly = measured.stream().allMatch(row -> rates.degreeDaysOf(row.estateWall()) != null);
        Function<FleetRow, SortKey> key = row -> {
            EstateWall wall = row.estateWall();
            double saving = Objects.requireNonNull(wall.area())
                    * Math.max(0, Objects.requireNonNull(wall.u()).value() - target);
            return new SortKey(
                    yearly ? saving * Objects.requireNonNull(rates.degreeDaysOf(wall)) : saving, null, row.id());
        };
        return SortedPage.of(measured.stream(), key, SortKey.order(true), after, limit);
    }

    public Overview overview(FleetFilter filter) {
        return Overview.of(matching(filter).toList());
    }

    private void regroup(@Nullable FleetRow before, @Nullable FleetRow after) {
        buildings.replace(before, after);
        constructions.replace(before, after);
    }

    private Stream<FleetRow> matching(FleetFilter filter) {
        return rows.values().stream().filter(filter);
    }

    /** An open alert, with its wall's name and building. */
    public record OpenAlert(
            @Nullable String name,
            @Nullable String building,
            AlertEvent alert,
            @Nullable Acknowledgement acknowledgement) {
        SortKey sortKey() {
            String id = alert.wall() + " " + alert.kind() + " " + alert.channel();
            return new SortKey((double) alert.time().getEpochSecond(), null, id);
        }
    }
}
