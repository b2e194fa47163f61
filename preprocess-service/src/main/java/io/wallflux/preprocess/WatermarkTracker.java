package io.wallflux.preprocess;

import io.wallflux.events.binary.ChannelMask;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** A wall's event time, as {@link WatermarkSearch} defines it, and each channel's. */
final class WatermarkTracker {
    /** Before every reading, with room for arithmetic. */
    static final long NEVER = Long.MIN_VALUE / 4;

    private final Map<Channel, Long> newest = new EnumMap<>(Channel.class);
    private long watermark = NEVER;
    private long stray = NEVER;

    WatermarkTracker() {}

    /** Version 1 listed every stray, oldest first. */
    WatermarkTracker(ByteBuffer bytes) {
        ChannelMask.read(bytes::get).forEach(channel -> newest.put(channel, bytes.getLong()));
        watermark = bytes.getLong();
        for (int left = bytes.get(); left > 0; left--) {
            stray = bytes.getLong();
        }
    }

    void write(ByteBuffer bytes) {
        ChannelMask.write(newest.keySet(), group -> bytes.put((byte) group))
                .forEach(channel -> bytes.putLong(newest(channel)));
        bytes.putLong(watermark).put((byte) (stray == NEVER ? 0 : 1));
        if (stray != NEVER) {
            bytes.putLong(stray);
        }
    }

    long watermark() {
        return watermark;
    }

    /** The newest stray; {@link #NEVER} if there is none. */
    long stray() {
        return stray;
    }

    /** The time of each channel's newest reading, be it a stray or excluded. */
    Map<Channel, Long> newest() {
        return Collections.unmodifiableMap(newest);
    }

    long newest(Channel channel) {
        return newest.getOrDefault(channel, NEVER);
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

    void stored(Readings readings) {
        readings.traces()
                .forEach((channel, trace) -> newest.merge(channel, trace.millis()[trace.size() - 1], Math::max));
    }

    /** Moves the watermark by readings that join its cluster, as nearly all do. Says false if a search is needed. */
    boolean follow(Readings included, long longestJump) {
        long last = ReadingOperations.last(included);
        boolean joins = stray == NEVER
                && ReadingOperations.first(included) >= watermark - longestJump
                && last <= watermark + longestJump;
        if (joins) {
            watermark = Math.max(watermark, last);
        }
        return joins || included.isEmpty();
    }

    void set(WatermarkSearch.Found found) {
        watermark = found.watermark();
        stray = found.stray();
    }
}
