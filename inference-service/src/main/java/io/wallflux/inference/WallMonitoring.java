package io.wallflux.inference;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Event;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.posterior.Posterior;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Monitor} for the walls of one partition, stores its state and publishes its alerts. */
final class WallMonitoring {
    /** Silence is measured in hours, so this is prompt enough. */
    private static final Duration TICK = Duration.ofSeconds(5);
    /** Keeps a transaction short when a whole fleet falls silent. One partition clears 50,000 walls in about 2 minutes. */
    private static final int MOST_DEADLINES_PER_TICK = 2000;

    private static final String FAILURE = "The wall could not be checked for alerts";

    private final StageContext stage;
    private final KeyValueStore<Bytes, byte[]> store;
    private final KeyValueStore<Bytes, byte[]> histories;
    private final MeterRegistry meters;
    private final long silence;
    private final long retention;
    private final Deadlines deadlines = new Deadlines();

    WallMonitoring(StageContext stage, InferenceOptions options, MeterRegistry meters) {
        this.stage = stage;
        this.meters = meters;
        store = stage.store(InferenceTopology.MONITORED_WALLS);
        histories = stage.store(InferenceTopology.HISTORY);
        silence = options.silence().toMillis();
        retention = options.retention().toMillis();

        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> resume(StageTopology.wall(entry.key), entry.value));
        }
        stage.schedule(TICK, this::handleDeadlines);
    }

    /** A wall's stored state, read. */
    record Watch(String wall, MonitoredWall stored, MonitorState state) {}

    /** Takes in a week of hourly means, or for a tombstone drops one. */
    void acceptWeek(String wall, Record<String, byte[]> record) {
        stage.attempt(wall, "The wall's history could not be updated", () -> {
            if (record.value() == null) {
                history(wall).expire(Long.parseLong(record.key().substring(wall.length() + 1)));
                return;
            }
            WeekMessage week = WeekMessage.decode(record.value());
            Watch watch = watch(wall);
            MonitoredWall stored = watch.stored();
            save(
                    wall,
                    stored.withTimes(
                            deadlines.arrive(record.timestamp(), stage.now()), stored.silentAt(), stored.end()),
                    new HistoryReplay(history(wall)).accept(watch.state(), week));
        });
    }

    /** The state with which a window is to be fitted; null if that fails, in which case the fit still stands. */
    @Nullable
    Watch watch(String wall, StreamSettings stream) {
        return stage.compute(wall, FAILURE, () -> {
            Watch watch = watch(wall);
            return new Watch(
                    wall, watch.stored(), new HistoryReplay(history(wall)).withReleasedFindings(watch.state(), stream));
        });
    }

    /** Takes in a window with its posterior, and says if that succeeded. */
    boolean observe(Watch watch, WindowMessage message, Posterior posterior, long timestamp) {
        long arrival = deadlines.arrive(timestamp, stage.now());
        return stage.attempt(watch.wall(), FAILURE, () -> {
            long end = message.window().span().end().toEpochMilli();
            MonitoredWall before = watch.stored();
            StreamSettings stream = message.streamSettings();
            // An uploaded campaign that ended long ago is finished, not silent.
            long timeout = stream.every().toMillis() + silence;
            long silentAt = end == before.end()
                    ? before.silentAt()
                    : end > before.end() && arrival - end < timeout ? arrival + timeout : 0;
            save(
                    watch.wall(),
                    before.withTimes(arrival, silentAt, end),
                    Monitor.observed(watch.state(), message.window(), posterior, stream.designU()));
        });
    }

    /** Clears a wall's open alerts, and drops all that is stored of it. */
    void delete(String wall) {
        forget(wall, load(wall), "The wall was deleted.");
        history(wall).clear();
    }

    private Watch watch(String wall) {
        MonitoredWall stored = load(wall);
        MonitorState state = read(wall, () -> stored.monitorState(history(wall)::putReleased));
        if (state == null) {
            forget(wall, stored, "The wall's state could not be read, so monitoring starts again.");
            return new Watch(wall, MonitoredWall.NEW, MonitorState.EMPTY);
        }
        return new Watch(wall, stored, state);
    }

    private StoredHistory history(String wall) {
        return new StoredHistory(stage, histories, wall);
    }

    private void forget(String wall, MonitoredWall monitored, String why) {
        Instant time = Instant.ofEpochMilli(monitored.end() == Long.MIN_VALUE ? stage.now() : monitored.end());
        for (MonitoredWall.AlertKey open : monitored.open()) {
            publish(new AlertEvent(
                    Event.SCHEMA, wall, time, open.kind(), AlertEvent.State.CLEARED, why, open.channel(), null, null));
        }
        put(wall, null);
        stage.onSuccess(() -> deadlines.cancel(wall));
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
            if (history(wall).firstWeek().isEmpty()) {
                history(wall).clear();
            }
            return;
        }
        MonitoredWall silent = before.withTimes(before.arrival(), 0, before.end());
        // Saved first, so that the wall expires even if its alert cannot be raised.
        save(wall, silent, List.of());
        stage.attempt(wall, "The wall could not be checked for silence", () -> raiseSilence(wall, silent));
    }

    private void raiseSilence(String wall, MonitoredWall silent) {
        MonitorState state = read(wall, () -> silent.monitorState(history(wall)::putReleased));
        if (state != null) {
            save(wall, silent, Monitor.silence(state));
        } else {
            // The next window finds the state unreadable too, and clears this alert with the rest.
            Instant time = Instant.ofEpochMilli(silent.end());
            Alert alert = new Alert(
                    time, Alert.Kind.SENSOR_SILENT, true, "The wall's readings have stopped.", null, null, null);
            save(wall, silent.after(List.of(alert), silent.monitor()), List.of(alert));
        }
    }

    private void save(String wall, MonitoredWall before, Monitor.Update update) {
        save(wall, before.after(update), update.alerts());
    }

    private void save(String wall, MonitoredWall after, List<Alert> alerts) {
        alerts.forEach(alert -> publish(AlertEvent.of(wall, alert)));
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
