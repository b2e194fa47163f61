package io.wallflux.thermal.monitoring;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A {@link MonitorState} unpacked, to be changed during one update. */
final class Watches {
    private static final byte VERSION = 1;
    private static final int MOST_BYTES = 5000;

    final SensorWatch sensors = new SensorWatch();
    final VerdictWatch verdicts = new VerdictWatch();
    final ChangeWatch changes = new ChangeWatch();

    /** The end of the newest window, in seconds since 1970. */
    long newest = Long.MIN_VALUE;

    static Watches load(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != VERSION) {
            throw new IllegalArgumentException("This is not a monitoring state of version " + VERSION);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - 1);
        Watches watches = new Watches();
        try {
            watches.newest = in.getLong();
            watches.sensors.read(in);
            watches.verdicts.read(in);
            watches.changes.read(in);
        } catch (BufferUnderflowException | IndexOutOfBoundsException damage) {
            throw new IllegalArgumentException("The monitoring state is damaged", damage);
        }
        return watches;
    }

    MonitorState save() {
        ByteBuffer out = ByteBuffer.allocate(MOST_BYTES).put(VERSION).putLong(newest);
        sensors.write(out);
        verdicts.write(out);
        changes.write(out);
        return new MonitorState(Arrays.copyOf(out.array(), out.position()));
    }

    static void putFlag(ByteBuffer out, boolean flag) {
        out.put((byte) (flag ? 1 : 0));
    }

    static boolean flag(ByteBuffer in) {
        return in.get() != 0;
    }
}
