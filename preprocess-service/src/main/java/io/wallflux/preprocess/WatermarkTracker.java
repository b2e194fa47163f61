package io.wallflux.preprocess;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * How far a wall's time has come. The watermark is the newest reading that closely follows another. One that lies far
 * ahead of all the rest is a stray: it is kept, but moves nothing until a neighbour joins it. The watermark thus
 * depends on the readings and not on their order.
 */
final class WatermarkTracker {
    /** Before every reading, with room for arithmetic. */
    static final long NEVER = Long.MIN_VALUE / 4;

    private static final int MOST_STRAYS = 16;
    private static final int CHANNELS = Channel.values().length;

    private final long[] newest = new long[CHANNELS];
    private long watermark = NEVER;
    private long[] strays = {};

    WatermarkTracker() {
        Arrays.fill(newest, NEVER);
    }

    WatermarkTracker(ByteBuffer bytes) {
        int present = bytes.get();
        Arrays.setAll(newest, channel -> ((present >> channel) & 1) == 0 ? NEVER : bytes.getLong());
        watermark = bytes.getLong();
        strays = new long[bytes.get()];
        Arrays.setAll(strays, unused -> bytes.getLong());
    }

    void write(ByteBuffer bytes) {
        int maskAt = bytes.position();
        int present = 0;
        bytes.put((byte) 0);
        for (int channel = 0; channel < CHANNELS; channel++) {
            if (newest[channel] != NEVER) {
                present |= 1 << channel;
                bytes.putLong(newest[channel]);
            }
        }
        bytes.put(maskAt, (byte) present).putLong(watermark).put((byte) strays.length);
        for (long stray : strays) {
            bytes.putLong(stray);
        }
    }

    long watermark() {
        return watermark;
    }

    /** The newest stray; {@link #NEVER} if there is none. */
    long stray() {
        return strays.length == 0 ? NEVER : strays[strays.length - 1];
    }

    /** Whether each reading is newer than all of its channel, and so cannot be a repeat. */
    boolean precedes(Readings readings) {
        for (Map.Entry<Channel, Trace> entry : readings.traces().entrySet()) {
            if (entry.getValue().millis()[0] <= newest[entry.getKey().ordinal()]) {
                return false;
            }
        }
        return true;
    }

    /** How much time these readings would add to the wall, or to the channel that gains most. */
    long advanceBy(Readings readings) {
        long advance = 0;
        for (Map.Entry<Channel, Trace> entry : readings.traces().entrySet()) {
            long[] millis = entry.getValue().millis();
            long before = newest[entry.getKey().ordinal()];
            long from = before == NEVER ? millis[0] : watermark == NEVER ? before : Math.min(before, watermark);
            advance = Math.max(advance, millis[millis.length - 1] - from);
        }
        return advance;
    }

    /** Takes in readings, the newest of which is at {@code last}. */
    void update(Readings readings, long last, long longestJump) {
        readings.traces()
                .forEach((channel, trace) -> newest[channel.ordinal()] =
                        Math.max(newest[channel.ordinal()], trace.millis()[trace.size() - 1]));
        if (strays.length == 0 && last <= watermark + longestJump) {
            watermark = Math.max(watermark, last);
            return;
        }
        long[] ahead = LongStream.concat(
                        Arrays.stream(strays),
                        readings.traces().values().stream().flatMapToLong(trace -> Arrays.stream(trace.millis())))
                .filter(time -> time > watermark)
                .sorted()
                .toArray();
        List<Long> alone = new ArrayList<>();
        long previous = watermark;
        for (long time : ahead) {
            if (time - previous > longestJump) {
                alone.add(time);
            } else if (time > previous) {
                watermark = time;
                alone.clear();
            }
            previous = time;
        }
        // So many are no accident: this wall reports seldom.
        int excess = Math.max(0, alone.size() - MOST_STRAYS);
        watermark = excess > 0 ? alone.get(excess - 1) : watermark;
        strays = alone.stream().skip(excess).mapToLong(Long::longValue).toArray();
    }
}
