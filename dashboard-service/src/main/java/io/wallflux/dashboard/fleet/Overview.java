package io.wallflux.dashboard.fleet;

import io.wallflux.thermal.estate.BestEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A summary of the walls that match a filter.
 *
 * @param problems how many walls have an open alert other than {@code converged}
 * @param alerts how many alerts of each kind are open
 * @param buildings the first {@link #MOST_BUILDINGS} by name
 * @param buildingCount how many buildings there are in all
 * @param withArea how many walls have an area
 */
public record Overview(
        int walls,
        Map<String, Integer> statuses,
        int problems,
        Map<String, Integer> alerts,
        UDistribution u,
        List<Building> buildings,
        int buildingCount,
        int withArea,
        int withConstruction) {
    static final int MOST_BUILDINGS = 1000;

    /** Wider as U grows, so that insulated walls and single glazing both show. W/m²K. */
    private static final double[] EDGES = {0, 0.15, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2, 3};

    static Overview of(List<FleetRow> rows) {
        Map<String, Integer> statuses = new HashMap<>();
        int[] byStatus = new int[WallStatus.values().length];
        Map<String, Integer> alerts = new TreeMap<>();
        Map<String, Integer> buildings = new HashMap<>();
        int problems = 0;
        int withArea = 0;
        int withConstruction = 0;
        int longRun = 0;
        for (FleetRow row : rows) {
            byStatus[row.status().ordinal()]++;
            problems += Math.min(1, row.problems());
            withArea += row.labels().area() == null ? 0 : 1;
            withConstruction += row.labels().construction() == null ? 0 : 1;
            longRun += row.result().source() == BestEstimate.Source.LONG_RUN ? 1 : 0;
            row.alerts().forEach(alert -> alerts.merge(alert.kind(), 1, Integer::sum));
            if (row.building() != null) {
                buildings.merge(row.building(), 1, Integer::sum);
            }
        }
        Arrays.stream(WallStatus.values()).forEach(status -> statuses.put(status.key(), byStatus[status.ordinal()]));
        List<Building> listed = SortedPage.of(
                        buildings.entrySet().stream().map(entry -> new Building(entry.getKey(), entry.getValue())),
                        building -> new SortKey(null, building.name(), building.name()),
                        SortKey.order(false),
                        null,
                        MOST_BUILDINGS)
                .items();
        return new Overview(
                rows.size(),
                statuses,
                problems,
                alerts,
                spread(rows, longRun),
                listed,
                buildings.size(),
                withArea,
                withConstruction);
    }

    private static UDistribution spread(List<FleetRow> rows, int longRun) {
        double[] values = rows.stream()
                .map(row -> row.u().value())
                .filter(value -> value != null && value >= 0)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        List<Band> bands = new ArrayList<>();
        int next = 0;
        for (int band = 0; band < EDGES.length; band++) {
            Double high = band + 1 < EDGES.length ? EDGES[band + 1] : null;
            int first = next;
            while (next < values.length && (high == null || values[next] < high)) {
                next++;
            }
            bands.add(new Band(EDGES[band], high, next - first));
        }
        int count = values.length;
        return new UDistribution(
                count, count == 0 ? null : (values[(count - 1) / 2] + values[count / 2]) / 2, bands, longRun);
    }

    /** The spread of U over the walls for which it is known, and for how many of them it is the long run's. */
    public record UDistribution(int walls, @Nullable Double median, List<Band> bands, int longRun) {}

    /** How many walls have a U from {@code low} up to but not including {@code high}. */
    public record Band(double low, @Nullable Double high, int walls) {}

    /** A building, and how many walls it has. */
    public record Building(String name, int walls) {}
}
