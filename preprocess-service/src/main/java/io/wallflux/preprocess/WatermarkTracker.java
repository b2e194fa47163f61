package io.wallflux.preprocess;

import io.wallflux.events.binary.ChannelMask;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * A wall's event time. Its watermark is the newest reading that closely follows another. One that lies far
 * ahead of all the rest is a stray: it is kept, but moves nothing until a neighbour joins it. The watermark thus
 * depends on the readings and not on their order.
 */
final class WatermarkTracker {
    /** Before every reading, with room for arithmetic. */
    static final long NEVER = Long.MIN_VALUE / 4;

    /** Bounds the stored value. More isolated readings than this are no fault of a clock: the wall reports seldom. */
    private static final int MOST_STRAYS = 16;

    private final Map<Channel, Long> newest = new EnumMap<>(Channel.class);
    private long watermark = NEVER;
    private long[] strays = {};

    WatermarkTracker() {}

    WatermarkTracker(ByteBuffer bytes) {
        ChannelMask.read(bytes::get).forEach(channel -> newest.put(channel, bytes.getLong()));
        watermark = bytes.getLong();
        strays = new long[bytes.get()];
        Arrays.setAll(strays, unused -> bytes.getLong());
    }

    void write(ByteBuffer bytes) {
        ChannelMask.write(newest.keySet(), group -> bytes.put((byte) group))
                .forEach(channel -> bytes.putLong(newest(channel)));
        bytes.putLong(watermark).put((byte) strays.length);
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
            if (entry.getValue().millis()[0] <= newest(entry.getKey())) {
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
            long before = newest(entry.getKey());
            long from = before == NEVER ? millis[0] : watermark == NEVER ? before : Math.min(before, watermark);
            advance = Math.max(advance, millis[millis.length - 1] - from);
        }
        return advance;
    }

    /** Takes in readings, the newest of which is at {@code last}. */
    void update(Readings readings, long last, long longestJump) {
        readings.traces()
                .forEach((channel, trace) -> newest.merge(channel, trace.millis()[trace.size() - 1], Math::max));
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

        int excess = Math.max(0, alone.size() - MOST_STRAYS);
        watermark = excess > 0 ? alone.get(excess - 1) : watermark;
        strays = alone.stream().skip(excess).mapToLong(Long::longValue).toArray();
    }

    private long newest(Channel channel) {
        return newest.getOrDefault(channel, NEVER);
    }
}
