package io.wallflux.preprocess;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Merges and thins readings. */
final class ReadingOperations {
    static final Readings NONE = new Readings(Map.of());

    private ReadingOperations() {}

    /** Both traces' readings; of two at one time, the newer trace's. */
    static Trace merged(Trace older, Trace newer) {
        long[] millis = new long[older.size() + newer.size()];
        double[] values = new double[millis.length];
        int size = 0;
        for (int i = 0, j = 0; i < older.size() || j < newer.size(); size++) {
            long old = i < older.size() ? older.millis()[i] : Long.MAX_VALUE;
            long fresh = j < newer.size() ? newer.millis()[j] : Long.MAX_VALUE;
            millis[size] = Math.min(old, fresh);
            values[size] = fresh <= old ? newer.values()[j++] : older.values()[i];
            i += old <= fresh ? 1 : 0;
        }
        return size == millis.length
                ? new Trace(millis, values)
                : new Trace(Arrays.copyOf(millis, size), Arrays.copyOf(values, size));
    }

    /** The same for each channel. */
    static Readings merged(Readings older, Readings newer) {
        if (older.isEmpty() || newer.isEmpty()) {
            return older.isEmpty() ? newer : older;
        }
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        traces.putAll(older.traces());
        newer.traces().forEach((channel, trace) -> traces.merge(channel, trace, ReadingOperations::merged));
        return new Readings(traces);
    }

    /** The first reading in each slot of time if {@code firsts}, and otherwise all the others. */
    static Trace thinned(Trace trace, long slot, boolean firsts) {
        long[] millis = new long[trace.size()];
        double[] values = new double[trace.size()];
        int size = 0;
        for (int i = 0; i < trace.size(); i++) {
            if (firsts == (i == 0 || trace.millis()[i] / slot != trace.millis()[i - 1] / slot)) {
                millis[size] = trace.millis()[i];
                values[size++] = trace.values()[i];
            }
        }
        return new Trace(Arrays.copyOf(millis, size), Arrays.copyOf(values, size));
    }

    /** Without the values that no sensor can truly read; the same object if there are none. */
    static Trace possible(Channel channel, Trace trace) {
        if (Arrays.stream(trace.values()).allMatch(channel::isPossible)) {
            return trace;
        }
        int[] kept = IntStream.range(0, trace.size())
                .filter(i -> channel.isPossible(trace.values()[i]))
                .toArray();
        return new Trace(
                Arrays.stream(kept).mapToLong(i -> trace.millis()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> trace.values()[i]).toArray());
    }

    /** The time of the first reading that {@code after} adds or changes; Long.MAX_VALUE if there is none. */
    static long firstChange(Trace before, Trace after) {
        int time = Arrays.mismatch(before.millis(), after.millis());
        int value = Arrays.mismatch(before.values(), after.values());
        int first = time < 0 ? value : value < 0 ? time : Math.min(time, value);
        return first < 0 || first >= after.size() ? Long.MAX_VALUE : after.millis()[first];
    }

    /** The time of the first reading at or after a time; Long.MAX_VALUE if there is none. */
    static long next(Readings readings, long time) {
        long next = Long.MAX_VALUE;
        for (Trace trace : readings.traces().values()) {
            int index = trace.indexAtOrAfter(time);
            next = index < trace.size() ? Math.min(next, trace.millis()[index]) : next;
        }
        return next;
    }

    static long first(Readings readings) {
        return next(readings, Long.MIN_VALUE);
    }

    /** The time of the newest reading; Long.MIN_VALUE if there is none. */
    static long last(Readings readings) {
        long last = Long.MIN_VALUE;
        for (Trace trace : readings.traces().values()) {
            last = Math.max(last, trace.millis()[trace.size() - 1]);
        }
        return last;
    }

    /** The readings from one time up to but not including another; the same object if that is all of them. */
    static Readings between(Readings readings, long from, long to) {
        return first(readings) >= from && last(readings) < to
                ? readings
                : readings.between(Instant.ofEpochMilli(from), Instant.ofEpochMilli(to));
    }
}
