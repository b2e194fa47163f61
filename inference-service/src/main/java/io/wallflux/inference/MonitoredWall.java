package io.wallflux.inference;

import io.wallflux.events.Json;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.monitoring.ReleasedEvidence;
import io.wallflux.thermal.monitoring.ReleasedState;
import io.wallflux.thermal.series.Channel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is stored for a wall. Times are in milliseconds.
 *
 * @param arrival when its last window came
 * @param silentAt when it will count as silent; zero if it is not live, or is silent already
 * @param end that of its newest window, in the wall's time
 * @param open the alerts that are raised and not yet cleared
 * @param monitor the monitor's own state, which has its own version; empty before the first window
 */
record MonitoredWall(long arrival, long silentAt, long end, List<AlertKey> open, byte[] monitor) {
    static final MonitoredWall NEW = new MonitoredWall(0, 0, Long.MIN_VALUE, List.of(), new byte[0]);

    private static final byte VERSION = 1;
    private static final byte MONITOR_VERSION = 3;

    /** What identifies an alert. It is stored as JSON, so the kind and the channel are stored by name. */
    record AlertKey(String kind, @Nullable Channel channel) {
        AlertKey {
            Objects.requireNonNull(kind, "kind");
        }
    }

    /** Throws IllegalArgumentException if the bytes are not such a value in a known version. */
    static MonitoredWall decode(byte[] stored) {
        if (stored.length == 0 || stored[0] != VERSION) {
            throw new IllegalArgumentException("The wall's stored state is of an unknown version");
        }
        ByteBuffer bytes = ByteBuffer.wrap(stored, 1, stored.length - 1);
        try {
            return new MonitoredWall(
                    bytes.getLong(),
                    bytes.getLong(),
                    bytes.getLong(),
                    List.of(Json.read(take(bytes, bytes.getChar()), AlertKey[].class)),
                    take(bytes, bytes.remaining()));
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("The wall's stored state is damaged", e);
        }
    }

    byte[] encode() {
        byte[] alerts = Json.write(open);
        return ByteBuffer.allocate(1 + 3 * Long.BYTES + Character.BYTES + alerts.length + monitor.length)
                .put(VERSION)
                .putLong(arrival)
                .putLong(silentAt)
                .putLong(end)
                .putChar((char) alerts.length)
                .put(alerts)
                .put(monitor)
                .array();
    }

    /** When the wall falls silent, or else when this expires. */
    long deadline(long retention) {
        return silentAt != 0 ? silentAt : arrival + retention;
    }

    /**
     * The monitor's state. Throws IllegalArgumentException if it cannot be read.
     *
     * @param released takes the evidence in a state of release 0.1.0
     */
    MonitorState monitorState(Consumer<ReleasedEvidence> released) {
        if (monitor.length == 0 || monitor[0] > ReleasedState.LAST_VERSION) {
            return monitor.length == 0
                    ? MonitorState.EMPTY
                    : VersionedJson.decode(MONITOR_VERSION, monitor, MonitorState.class);
        }
        ReleasedState old = ReleasedState.read(monitor);
        Optional.ofNullable(old.evidence()).ifPresent(released);
        return old.state();
    }

    MonitoredWall withTimes(long newArrival, long newSilentAt, long newEnd) {
        return new MonitoredWall(newArrival, newSilentAt, newEnd, open, monitor);
    }

    /** This, once an update's alerts have been published. */
    MonitoredWall after(Monitor.Update update) {
        return after(update.alerts(), VersionedJson.encode(MONITOR_VERSION, update.state()));
    }

    /** This, once these alerts have been raised or cleared. */
    MonitoredWall after(List<Alert> alerts, byte[] newMonitor) {
        List<AlertKey> stillOpen = new ArrayList<>(open);
        for (Alert alert : alerts) {
            AlertKey key = new AlertKey(alert.kind().key(), alert.channel());
            stillOpen.remove(key);
            if (alert.raised()) {
                stillOpen.add(key);
            }
        }
        return new MonitoredWall(arrival, silentAt, end, stillOpen, newMonitor);
    }

    private static byte[] take(ByteBuffer bytes, int length) {
        byte[] part = new byte[length];
        bytes.get(part);
        return part;
    }
}
