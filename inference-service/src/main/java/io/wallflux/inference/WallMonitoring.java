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
import java.util.Locale;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Monitor} for the walls of one partition, stores its state and publishes its alerts. */
final class WallMonitoring {
    private static final Logger LOG = Logger.getLogger(WallMonitoring.class);
    private static final int MOST_DEADLINES_PER_TICK = 2000;

    /** A window's end moves back by less than this when the step changes. By more, the wall's time began anew. */
    private static final long LARGEST_STEP_BACK = Duration.ofHours(2).toMillis();

    private final KeyValueStore<Bytes, byte[]> store;
    private final StageContext stage;
    private final MeterRegistry meters;
    private final long silence;
    private final long retention;
    private final Deadlines deadlines;

    WallMonitoring(
            KeyValueStore<Bytes, byte[]> store,
            StageContext stage,
            InferenceOptions options,
            MeterRegistry meters,
            long now) {
        this.store = store;
        this.stage = stage;
        this.meters = meters;
        silence = options.silence().toMillis();
        retention = options.retention().toMillis();
        deadlines = new Deadlines(now);
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> {
                MonitoredWall monitored = readable(StageTopology.wall(entry.key), entry.value);
                deadlines.arrive(monitored.arrival(), now);
                deadlines.set(StageTopology.wall(entry.key), monitored.deadline(retention));
            });
        }
    }

    /** Takes in a window with its fit, and gives the wall's long-run estimate if it has one. */
    @Nullable
    LongRun observe(String wall, FitMessage message, long timestamp, long now) {
        long arrival = deadlines.arrive(timestamp, now);
        long end = message.window().span().end().toEpochMilli();
        MonitoredWall monitored = load(wall);
        if (end + LARGEST_STEP_BACK < monitored.end()) {
            forget(wall, "The wall's readings began anew, at an earlier time.");
            monitored = MonitoredWall.NEW;
        }
        StreamSettings streamSettings = message.streamSettings();
        Monitor.Update update;
        try {
            update = Monitor.update(
                    state(monitored),
                    message.window(),
                    streamSettings.settings(),
                    message.fit(),
                    streamSettings.designU());
        } catch (RuntimeException failure) {
            fail(wall, failure);
            return null;
        }
        // An uploaded campaign that ended long ago is finished, not silent.
        long timeout = streamSettings.every().toMillis() + silence;
        boolean advanced = end > monitored.end();
        long silentAt = !advanced ? monitored.silentAt() : arrival - end < timeout ? arrival + timeout : 0;
        save(wall, monitored, update, arrival, silentAt, Math.max(end, monitored.end()));
        return update.longRun();
    }

    /** Raises the alerts of walls that have fallen silent, and drops what has expired. */
    void handleDeadlines(long now) {
        String wall;
        for (int i = 0; i < MOST_DEADLINES_PER_TICK && (wall = deadlines.poll(now)) != null; i++) {
            MonitoredWall monitored = load(wall);
            if (monitored.silentAt() == 0) {
                forget(wall, "The wall is no longer watched, after a long time without readings.");
            } else {
                raiseSilence(wall, monitored);
            }
        }
    }

    /** Clears a wall's open alerts and drops its state. */
    void forget(String wall, String why) {
        MonitoredWall monitored = load(wall);
        for (MonitoredWall.AlertKey open : monitored.open()) {
            Instant time = Instant.ofEpochMilli(monitored.end());
            publish(new AlertEvent(
                    Event.SCHEMA, wall, time, open.kind(), AlertEvent.State.CLEARED, why, open.channel(), null, null));
        }
        store.put(StageTopology.key(wall), null);
        deadlines.cancel(wall);
    }

    private void raiseSilence(String wall, MonitoredWall monitored) {
        Monitor.Update update;
        try {
            update = Monitor.silence(state(monitored));
        } catch (RuntimeException failure) {
            fail(wall, failure);
            return;
        }
        save(wall, monitored, update, monitored.arrival(), 0, monitored.end());
    }

    private void save(String wall, MonitoredWall before, Monitor.Update update, long arrival, long silentAt, long end) {
        for (Alert alert : update.alerts()) {
            publish(new AlertEvent(
                    Event.SCHEMA,
                    wall,
                    alert.time(),
                    alert.kind().key(),
                    alert.raised() ? AlertEvent.State.RAISED : AlertEvent.State.CLEARED,
                    alert.message(),
                    alert.channel(),
                    alert.change(),
                    alert.since()));
        }
        MonitoredWall after = new MonitoredWall(
                arrival,
                silentAt,
                end,
                before.openAfter(update.alerts()),
                update.state().toBytes());
        store.put(StageTopology.key(wall), after.encode());
        deadlines.set(wall, after.deadline(retention));
    }

    private void publish(AlertEvent alert) {
        stage.publish(Topic.ALERTS, alert);
        meters.counter(
                        "wallflux.alerts",
                        "kind",
                        alert.kind(),
                        "state",
                        alert.state().name().toLowerCase(Locale.ROOT))
                .increment();
    }

    /** The posterior still goes out, and the state stays as it was. */
    private void fail(String wall, RuntimeException failure) {
        LOG.errorf(failure, "Monitoring failed for %s", wall);
        stage.reject(wall, StageContext.FAILED, "The wall could not be checked for alerts: " + failure, 1, null);
    }

    private MonitoredWall load(String wall) {
        byte[] stored = store.get(StageTopology.key(wall));
        return stored == null ? MonitoredWall.NEW : readable(wall, stored);
    }

    private static MonitoredWall readable(String wall, byte[] stored) {
        try {
            return MonitoredWall.decode(stored);
        } catch (IllegalArgumentException e) {
            LOG.errorf("The watch on %s begins anew: %s", wall, e.getMessage());
            return MonitoredWall.NEW;
        }
    }

    private static MonitorState state(MonitoredWall monitored) {
        return monitored.monitor().length == 0 ? MonitorState.EMPTY : MonitorState.fromBytes(monitored.monitor());
    }
}
