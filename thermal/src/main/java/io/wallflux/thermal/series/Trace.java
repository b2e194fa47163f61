package io.wallflux.thermal.series;

import java.util.Arrays;

/**
 * One channel's readings in time order, each time once. The arrays are shared, not copied: never change them.
 *
 * @param millis times, in milliseconds since 1970
 * @param values finite values in the channel's unit
 */
public record Trace(long[] millis, double[] values) {
    public Trace {
        if (millis.length != values.length) {
            throw new IllegalArgumentException(millis.length + " times but " + values.length + " values");
        }
        for (int i = 0; i < millis.length; i++) {
            if (i > 0 && millis[i] <= millis[i - 1]) {
                throw new IllegalArgumentException("Times must increase, but do not at reading " + i);
            }
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException("Reading " + i + " is " + values[i]);
            }
        }
    }

    public int size() {
        return millis.length;
    }

    /** The index of the first reading at or after a time; {@link #size} if there is none. */
    public int indexAtOrAfter(long time) {
        int found = Arrays.binarySearch(millis, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The readings from {@code from} up to but not including {@code to}, both in milliseconds. */
    public Trace between(long from, long to) {
        int first = indexAtOrAfter(from);
        int end = Math.max(first, indexAtOrAfter(to));
        return new Trace(Arrays.copyOfRange(millis, first, end), Arrays.copyOfRange(values, first, end));
    }
}
