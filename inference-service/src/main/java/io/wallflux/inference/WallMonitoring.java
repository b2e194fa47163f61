package io.wallflux.inference;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Event;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Monitor} for the walls of one partition, stores its state and publishes its alerts. */
final class WallMonitoring {
    /** Silence is measured in hours, so this is prompt enough. */
    private static final Duration TICK = Duration.ofSeconds(5);
    /** Keeps a transaction short when a whole fleet falls silent. One partition clears 50,000 walls in about 2 minutes. */
    private static final int MOST_DEADLINES_PER_TICK = 2000;
    /** A change of step moves a window's end back by less than one block. By more, the wall's time has started again. */
    private static final long LARGEST_STEP_BACK = Duration.ofHours(2).toMillis();

    private final StageContext stage;
    private final KeyValueStore<Bytes, byte[]> store;
    private final MeterRegistry meters;
    private final long silence;
    private final long retention;
    private final Deadlines deadlines = new Deadlines();

    WallMonitoring(StageContext stage, InferenceOptions options, MeterRegistry meters) {
        this.stage = stage;
        this.meters = meters;
        store = stage.store(InferenceTopology.MONITORED_WALLS);
        silence = options.silence().toMillis();
        retention = options.retention().toMillis();

        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> resume(StageTopology.wall(entry.key), entry.value));
        }
        stage.schedule(TICK, this::handleDeadlines);
    }

    /** Takes in a window with its fit, and gives the wall's long-run estimate. If this fails, the fit still stands. */
    @Nullable
    LongRun observe(String wall, FitMessage message, long timestamp) {
        long arrival = deadlines.arrive(timestamp, stage.now());
        Monitor.Update update =
                stage.compute(wall, "The wall could not be checked for alerts", () -> update(wall, message, arrival));
        return update == null ? null : update.longRun();
    }

    /** Clears a wall's open alerts and drops its state. */
    void forget(String wall, String why) {
        forget(wall, load(wall), why);
    }

    private void forget(String wall, MonitoredWall monitored, String why) {
        Instant time = Instant.ofEpochMilli(monitored.end());
        for (MonitoredWall.AlertKey open : monitored.open()) {
            publish(new AlertEvent(
                    Event.SCHEMA, wall, time, open.kind(), AlertEvent.State.CLEARED, why, open.channel(), null, null));
        }
        put(wall, null);
        stage.onSuccess(() -> deadlines.cancel(wall));
    }

    private Monitor.Update update(String wall, FitMessage message, long arrival) {
        long end = message.window().span().end().toEpochMilli();
        MonitoredWall before = load(wall);
        MonitorState state = read(wall, before::monitorState);
        if (state == null || end + LARGEST_STEP_BACK < before.end()) {
            forget(
                    wall,
                    before,
                    state == null
                            ? "The wall's history could not be read, so monitoring starts again."
                            : "The wall's readings began anew, at an earlier time.");
            before = MonitoredWall.NEW;
            state = MonitorState.EMPTY;
        }
        StreamSettings stream = message.streamSettings();
        Monitor.Update update =
                Monitor.update(state, message.window(), stream.settings(), message.fit(), stream.designU());
        // An uploaded campaign that ended long ago is finished, not silent.
        long timeout = stream.every().toMillis() + silence;
        long silentAt = end <= before.end() ? before.silentAt() : arrival - end < timeout ? arrival + timeout : 0;
        save(
                wall,
                before.withTimes(arrival, silentAt, Math.max(end, before.end())),
                update.alerts(),
                update.state().toBytes());
        return update;
    }

    private void handleDeadlines(long now) {
        deadlines.forEachDue(
                now,
                MOST_DEADLINES_PER_TICK,
                () -> true,
                wall -> stage.attempt(wall, "The wall's deadline could not be handled", () -> handleDeadline(wall)));
    }

    /** Raises the alert of a wall that has fallen silent, or drops one that has expired. */
    private void handleDeadline(String wall) {
        MonitoredWall before = load(wall);
        if (before.silentAt() == 0) {
            forget(wall, before, "The wall is no longer watched, after a long time without readings.");
            return;
        }
        MonitoredWall silent = before.withTimes(before.arrival(), 0, before.end());
        // Saved first, so that the wall expires even if its alert cannot be raised.
        save(wall, silent, List.of(), silent.monitor());
        stage.attempt(wall, "The wall could not be checked for silence", () -> raiseSilence(wall, silent));
    }

    private void raiseSilence(String wall, MonitoredWall silent) {
        MonitorState state = read(wall, silent::monitorState);
        if (state != null) {
            Monitor.Update update = Monitor.silence(state);
            save(wall, silent, update.alerts(), update.state().toBytes());
        } else {
            // The next window finds the state unreadable too, and clears this alert with the rest.
            Instant time = Instant.ofEpochMilli(silent.end());
            Alert alert = new Alert(
                    time, Alert.Kind.SENSOR_SILENT, true, "The wall's readings have stopped.", null, null, null);
            save(wall, silent, List.of(alert), silent.monitor());
        }
    }

    private void save(String wall, MonitoredWall before, List<Alert> alerts, byte[] monitor) {
        alerts.forEach(alert -> publish(AlertEvent.of(wall, alert)));
        MonitoredWall after = before.after(alerts, monitor);
        put(wall, after.encode());
        stage.onSuccess(() -> deadlines.set(wall, after.deadline(retention)));
    }

    private void publish(AlertEvent alert) {
        stage.publish(Topic.ALERTS, alert);
        String state = alert.state().name().toLowerCase(Locale.ROOT);
        stage.onSuccess(() -> meters.counter("wallflux.alerts", "kind", alert.kind(), "state", state)
                .increment());
    }

    private void put(String wall, byte @Nullable [] value) {
        Bytes key = StageTopology.key(wall);
        stage.replace(store, key, store.get(key), value);
    }

    private MonitoredWall load(String wall) {
        byte[] stored = store.get(StageTopology.key(wall));
        return stored == null
                ? MonitoredWall.NEW
                : Objects.requireNonNullElse(read(wall, () -> MonitoredWall.decode(stored)), MonitoredWall.NEW);
    }

    /** Null if the stored state cannot be read, which is logged and published as a rejection. */
    private <T> @Nullable T read(String wall, Supplier<T> reader) {
        return stage.compute(wall, "The wall's stored state cannot be read", reader);
    }

    private void resume(String wall, byte[] stored) {
        try {
            deadlines.set(wall, MonitoredWall.decode(stored).deadline(retention));
        } catch (IllegalArgumentException unreadable) {
            // The first tick reports and drops it. Nothing can be published while the partition starts.
            deadlines.set(wall, 0);
        }
    }
}
