package io.wallflux.inference;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Event;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.Terms;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.Outlet;
import io.wallflux.runtime.topology.Stage;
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
final class Watcher {
    private static final Logger LOG = Logger.getLogger(Watcher.class);
    private static final int MOST_DEADLINES_PER_TICK = 2000;

    /** A window's end moves back by less than this when the step changes. By more, the wall's time began anew. */
    private static final long SETBACK = Duration.ofHours(2).toMillis();

    private final KeyValueStore<Bytes, byte[]> store;
    private final Outlet outlet;
    private final MeterRegistry meters;
    private final long silence;
    private final long retention;
    private final Deadlines deadlines;

    Watcher(
            KeyValueStore<Bytes, byte[]> store,
            Outlet outlet,
            InferenceOptions options,
            MeterRegistry meters,
            long now) {
        this.store = store;
        this.outlet = outlet;
        this.meters = meters;
        silence = options.silence().toMillis();
        retention = options.retention().toMillis();
        deadlines = new Deadlines(now);
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> {
                Watch watch = readable(Stage.wall(entry.key), entry.value);
                deadlines.arrive(watch.arrival(), now);
                deadlines.set(Stage.wall(entry.key), watch.deadline(retention));
            });
        }
    }

    /** Takes in a window with its fit, and gives the wall's long-run estimate if it has one. */
    PosteriorEvent.@Nullable LongRun observe(String wall, FitMessage message, long timestamp, long now) {
        long arrival = deadlines.arrive(timestamp, now);
        long end = message.window().span().end().toEpochMilli();
        Watch watch = load(wall);
        if (end + SETBACK < watch.end()) {
            forget(wall, "The wall's readings began anew, at an earlier time.");
            watch = Watch.NEW;
        }
        Terms terms = message.terms();
        Monitor.Update update;
        try {
            update = Monitor.update(state(watch), message.window(), terms.settings(), message.fit(), terms.designU());
        } catch (RuntimeException failure) {
            fail(wall, failure);
            return null;
        }
        // An uploaded campaign that ended long ago is finished, not silent.
        long patience = terms.every().toMillis() + silence;
        boolean advanced = end > watch.end();
        long silentAt = !advanced ? watch.silentAt() : arrival - end < patience ? arrival + patience : 0;
        save(wall, watch, update, arrival, silentAt, Math.max(end, watch.end()));
        LongRun longRun = update.longRun();
        return longRun == null
                ? null
                : new PosteriorEvent.LongRun(longRun.since(), longRun.days(), longRun.r(), longRun.u());
    }

    /** Raises the alerts of walls that have fallen silent, and drops what has expired. */
    void meetDeadlines(long now) {
        String wall;
        for (int i = 0; i < MOST_DEADLINES_PER_TICK && (wall = deadlines.poll(now)) != null; i++) {
            Watch watch = load(wall);
            if (watch.silentAt() == 0) {
                forget(wall, "The wall is no longer watched, after a long time without readings.");
            } else {
                raiseSilence(wall, watch);
            }
        }
    }

    /** Clears a wall's open alerts and drops its state. */
    void forget(String wall, String why) {
        Watch watch = load(wall);
        for (Watch.Open open : watch.open()) {
            Instant time = Instant.ofEpochMilli(watch.end());
            publish(new AlertEvent(
                    Event.SCHEMA, wall, time, open.kind(), AlertEvent.State.CLEARED, why, open.channel(), null, null));
        }
        store.put(Stage.key(wall), null);
        deadlines.cancel(wall);
    }

    private void raiseSilence(String wall, Watch watch) {
        Monitor.Update update;
        try {
            update = Monitor.silence(state(watch));
        } catch (RuntimeException failure) {
            fail(wall, failure);
            return;
        }
        save(wall, watch, update, watch.arrival(), 0, watch.end());
    }

    private void save(String wall, Watch before, Monitor.Update update, long arrival, long silentAt, long end) {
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
        Watch after = new Watch(
                arrival,
                silentAt,
                end,
                before.openAfter(update.alerts()),
                update.state().toBytes());
        store.put(Stage.key(wall), after.encode());
        deadlines.set(wall, after.deadline(retention));
    }

    private void publish(AlertEvent alert) {
        outlet.publish(Topic.ALERTS, alert);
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
        outlet.reject(wall, Outlet.FAILED, "The wall could not be checked for alerts: " + failure, 1, null);
    }

    private Watch load(String wall) {
        byte[] stored = store.get(Stage.key(wall));
        return stored == null ? Watch.NEW : readable(wall, stored);
    }

    private static Watch readable(String wall, byte[] stored) {
        try {
            return Watch.decode(stored);
        } catch (IllegalArgumentException e) {
            LOG.errorf("The watch on %s begins anew: %s", wall, e.getMessage());
            return Watch.NEW;
        }
    }

    private static MonitorState state(Watch watch) {
        return watch.monitor().length == 0 ? MonitorState.EMPTY : MonitorState.fromBytes(watch.monitor());
    }
}
