package io.wallflux.dashboard.fleet;

import io.wallflux.events.AlertEvent;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every wall that has a definition or a posterior. One thread changes it while others query it. */
@Singleton
public final class Fleet {
    private final Map<String, FleetRow> rows = new ConcurrentHashMap<>();

    public Optional<FleetRow> get(String wall) {
        return Optional.ofNullable(rows.get(wall));
    }

    public void put(FleetRow row) {
        rows.put(row.id(), row);
    }

    public void remove(String wall) {
        rows.remove(wall);
    }

    public void clear() {
        rows.clear();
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
                        .map(alert -> new OpenAlert(row.name(), row.building(), alert)));
        return SortedPage.of(open, OpenAlert::sortKey, SortKey.order(true), after, limit);
    }

    public Overview overview(FleetFilter filter) {
        return Overview.of(matching(filter).toList());
    }

    private Stream<FleetRow> matching(FleetFilter filter) {
        return rows.values().stream().filter(filter);
    }

    /** An open alert, with its wall's name and building. */
    public record OpenAlert(@Nullable String name, @Nullable String building, AlertEvent alert) {
        SortKey sortKey() {
            String id = alert.wall() + " " + alert.kind() + " " + alert.channel();
            return new SortKey((double) alert.time().getEpochSecond(), null, id);
        }
    }
}
