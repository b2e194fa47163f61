package io.wallflux.dashboard.fleet;

import io.wallflux.events.AlertEvent;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every wall that has a definition or a posterior. One thread changes it while others query it. */
@Singleton
public final class Fleet {
    private final Map<String, Row> rows = new ConcurrentHashMap<>();
    private final AtomicIntegerArray counts = new AtomicIntegerArray(Standing.values().length);

    public Optional<Row> get(String wall) {
        return Optional.ofNullable(rows.get(wall));
    }

    public void put(Row row) {
        uncount(rows.put(row.id(), row));
        counts.incrementAndGet(row.status().ordinal());
    }

    public void remove(String wall) {
        uncount(rows.remove(wall));
    }

    public void clear() {
        rows.keySet().forEach(this::remove);
    }

    public int count(Standing status) {
        return counts.get(status.ordinal());
    }

    public Selection<Row> walls(Filter filter, Column column, boolean descending, @Nullable Rank after, int limit) {
        return Selection.of(matching(filter), column::rank, Rank.order(descending), after, limit);
    }

    /** The open alerts, newest first. */
    public Selection<OpenAlert> alerts(Filter filter, @Nullable Rank after, int limit) {
        Stream<OpenAlert> open = matching(filter)
                .filter(row -> !row.alerts().isEmpty())
                .flatMap(row -> row.alerts().stream()
                        .filter(filter::selects)
                        .map(alert -> new OpenAlert(row.name(), row.building(), alert)));
        return Selection.of(open, OpenAlert::rank, Rank.order(true), after, limit);
    }

    public Overview overview(Filter filter) {
        return Overview.of(matching(filter).toList());
    }

    private Stream<Row> matching(Filter filter) {
        return rows.values().stream().filter(filter);
    }

    private void uncount(@Nullable Row row) {
        if (row != null) {
            counts.decrementAndGet(row.status().ordinal());
        }
    }

    /** An open alert, with its wall's name and building. */
    public record OpenAlert(@Nullable String name, @Nullable String building, AlertEvent alert) {
        Rank rank() {
            String id = alert.wall() + " " + alert.kind() + " " + alert.channel();
            return new Rank((double) alert.time().getEpochSecond(), null, id);
        }
    }
}
