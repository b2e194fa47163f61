package io.wallflux.design.estate;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.estate.BuildingEvent;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.estate.BuildingHeatLoss;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The third stage. A record only stores its wall, and marks the building or the sensor as pending. That is worked out a
 * few seconds later, once for all that has come meanwhile.
 */
final class Aggregation implements StageTopology.RecordHandler {
    private static final Duration TICK = Duration.ofMillis(500);

    // The wait grows with the set, since a larger one changes more often and takes longer to work out.
    private static final long LEAST_WAIT_MILLIS = 2000;
    private static final long WAIT_MILLIS_PER_WALL = 1;
    private static final long LONGEST_WAIT_MILLIS = 10_000;

    /** Keeps a transaction short when a whole fleet is defined at once. */
    private static final int MOST_SETS_PER_TICK = 500;

    private final StageContext stage;
    private final MeterRegistry meters;
    private final MemberStore store;
    private final Deadlines deadlines = new Deadlines();
    private final Map<String, Integer> sizes = new HashMap<>();

    Aggregation(StageContext stage, MeterRegistry meters) {
        this.stage = stage;
        this.meters = meters;
        store = new MemberStore(stage);
        store.pending().forEach(set -> deadlines.set(set, 0));
        stage.schedule(TICK, now -> deadlines.forEachDue(now, MOST_SETS_PER_TICK, () -> true, this::handleDue));
    }

    @Override
    public void handle(String set, Record<String, byte[]> record) {
        long arrival = deadlines.arrive(record.timestamp(), stage.now());
        EstateMember member = stage.read(record, bytes -> EstateFormat.decode(bytes, EstateMember.class));
        if (member == null) {
            return;
        }
        store.update(set, member);
        if (store.setPending(set, true)) {
            long wait = LEAST_WAIT_MILLIS + WAIT_MILLIS_PER_WALL * sizes.getOrDefault(set, 0);
            stage.onSuccess(() -> deadlines.set(set, arrival + Math.min(LONGEST_WAIT_MILLIS, wait)));
        }
    }

    private void handleDue(String set) {
        // Outside the attempt, so that after a failure the next change sets a deadline again.
        store.setPending(set, false);
        stage.attempt(null, "The walls of " + set + " could not be worked out", () -> {
            List<EstateMember> members = store.members(set);
            sizes.compute(set, (key, former) -> members.isEmpty() ? null : members.size());
            String building = EstateMember.buildingOf(set);
            if (building == null) {
                checkSensor(set, parts(members, EstateMember::onSensor));
            } else if (members.isEmpty()) {
                stage.send(Topic.BUILDINGS, building, null);
            } else {
                BuildingHeatLoss sum = BuildingHeatLoss.of(parts(members, EstateMember::inBuilding));
                stage.publish(BuildingEvent.of(building, Instant.ofEpochMilli(stage.now()), sum));
            }
        });
    }

    private void checkSensor(String set, List<EstateMember.OnSensor> walls) {
        for (AlertEvent alert : new SensorCheck(walls).alerts(store.raised(set))) {
            store.update(set, alert);
            stage.publish(Topic.ALERTS, alert);
            String state = alert.state().name().toLowerCase(Locale.ROOT);
            stage.onSuccess(() -> meters.counter("wallflux.alerts", "kind", alert.kind(), "state", state)
                    .increment());
        }
    }

    private static <T> List<T> parts(List<EstateMember> members, Function<EstateMember, @Nullable T> part) {
        return members.stream()
                .<T>map(member -> Objects.requireNonNull(part.apply(member)))
                .toList();
    }
}
