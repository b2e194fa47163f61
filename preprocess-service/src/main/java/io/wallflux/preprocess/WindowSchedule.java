package io.wallflux.preprocess;

import io.wallflux.events.WindowOffset;
import io.wallflux.events.binary.StreamSettings;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * Where a wall's windows start and end, and when they are due. All times are the wall's own, in milliseconds.
 *
 * @param window its greatest length, a whole number of blocks
 * @param block its length, or zero if it is chosen from the data
 */
record WindowSchedule(long window, long every, long block) {
    static final long HOUR = 3_600_000;
    static final long DAY = 24 * HOUR;

    /** Every step that can be chosen from the data divides this, so the first block is whole whichever it is. */
    private static final long COMMON_MULTIPLE = 2 * HOUR;

    private static final long DEFAULT_BLOCK = 300_000;

    static WindowSchedule of(StreamSettings streamSettings) {
        Duration step = streamSettings.settings().step();
        long block = step == null ? 0 : step.toMillis();
        long unit = step == null ? DEFAULT_BLOCK : block;
        long window = Math.max(1, streamSettings.longestWindow().toMillis() / unit) * unit;
        return new WindowSchedule(window, streamSettings.every().toSeconds() * 1000, block);
    }

    static WindowSchedule read(ByteBuffer bytes) {
        return new WindowSchedule(bytes.getInt() * 1000L, bytes.getInt() * 1000L, bytes.getInt() * 1000L);
    }

    void write(ByteBuffer bytes) {
        bytes.putInt((int) (window / 1000)).putInt((int) (every / 1000)).putInt((int) (block / 1000));
    }

    /** The start of the block that holds a time. */
    private long blockOf(long time) {
        return time - Math.floorMod(time, unit());
    }

    /** The start of the window whose readings are all before this time. */
    long startOfWindow(long before) {
        long start = blockOf(before - 1) + unit() - window;
        return block == 0 && window > COMMON_MULTIPLE ? start + Math.floorMod(-start, COMMON_MULTIPLE) : start;
    }

    /** Numbers the intervals between a live wall's windows, which {@link WindowOffset} shifts for each wall. */
    long intervalOf(String wall, long time) {
        return Math.floorDiv(time - WindowOffset.of(wall, every), every);
    }

    /** When the day that holds a time ends. Days are offset like hours, and no longer than the window. */
    long endOfDay(String wall, long time) {
        long day = Math.min(DAY, window);
        return time + day - Math.floorMod(time - blockOf(WindowOffset.of(wall, day)), day);
    }

    /** A longer jump would cost a quarter of the window, or a day. Under 3 hours it may be a slow logger's interval. */
    long longestJump() {
        return Math.min(DAY, Math.max(3 * HOUR, window / 4));
    }

    private long unit() {
        return block == 0 ? DEFAULT_BLOCK : block;
    }
}
