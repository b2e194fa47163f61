package io.wallflux.thermal.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects one channel's readings in any order. Of two with the same time, the one added later stands. */
final class TraceBuilder {
    private long[] millis = new long[4];
    private double[] values = new double[4];
    private int size;
    private boolean ordered = true;

    void add(long time, double value) {
        if (size == millis.length) {
            millis = Arrays.copyOf(millis, size + size / 2);
            values = Arrays.copyOf(values, millis.length);
        }
        ordered &= size == 0 || time > millis[size - 1];
        millis[size] = time;
        values[size++] = value;
    }

    Trace build() {
        if (ordered) {
            return new Trace(Arrays.copyOf(millis, size), Arrays.copyOf(values, size));
        }
        long[] sorted = Arrays.copyOf(millis, size);
        Arrays.sort(sorted);
        long[] times = IntStream.range(0, size)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToLong(i -> sorted[i])
                .toArray();
        double[] latest = new double[times.length];
        for (int i = 0; i < size; i++) {
            latest[Arrays.binarySearch(times, millis[i])] = values[i];
        }
        return new Trace(times, latest);
    }
}
