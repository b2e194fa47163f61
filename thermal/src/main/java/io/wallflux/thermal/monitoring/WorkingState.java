package io.wallflux.thermal.monitoring;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A {@link MonitorState} unpacked, to be changed during one update. */
final class WorkingState {
    private static final byte VERSION = 2; // Version 1 differs only in how it lists the sensors' alerts.
    private static final int MOST_BYTES = 5100; // Eight days of means, the cross products and the alerts.

    final SensorAlerts sensors = new SensorAlerts();
    final ResultAlerts results = new ResultAlerts();
    final ChangeDetector changes = new ChangeDetector();

    /** The end of the newest window, in seconds since 1970. */
    long newest = Long.MIN_VALUE;

    static WorkingState load(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] < 1 || bytes[0] > VERSION) {
            throw new IllegalArgumentException("This is not a monitoring state of version 1 to " + VERSION);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - 1);
        WorkingState working = new WorkingState();
        try {
            working.newest = in.getLong();
            working.sensors.read(in, bytes[0]);
            working.results.read(in);
            working.changes.read(in);
        } catch (BufferUnderflowException | IllegalArgumentException damage) {
            throw new IllegalArgumentException("The monitoring state is damaged", damage);
        }
        return working;
    }

    MonitorState save() {
        ByteBuffer out = ByteBuffer.allocate(MOST_BYTES).put(VERSION).putLong(newest);
        sensors.write(out);
        results.write(out);
        changes.write(out);
        return new MonitorState(Arrays.copyOf(out.array(), out.position()));
    }

    static ByteBuffer putFlag(ByteBuffer out, boolean flag) {
        return out.put((byte) (flag ? 1 : 0));
    }

    static boolean flag(ByteBuffer in) {
        return in.get() != 0;
    }
}
