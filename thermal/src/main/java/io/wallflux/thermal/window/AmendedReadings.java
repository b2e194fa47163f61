package io.wallflux.thermal.window;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.Exclusion;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a wall's {@link Amendments} to its readings. */
public final class AmendedReadings {
    private AmendedReadings() {}

    /** Without those that are excluded. */
    public static Readings included(Readings readings, Amendments amendments) {
        if (amendments.exclusions().isEmpty()) {
            return readings;
        }
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        readings.traces().forEach((channel, trace) -> {
            BitSet excluded = new BitSet();
            for (Exclusion exclusion : amendments.exclusions()) {
                if (exclusion.concerns(channel)) {
                    excluded.set(first(trace, exclusion.from()), end(trace, exclusion.to()));
                }
            }
            traces.put(channel, without(trace, excluded));
        });
        return new Readings(traces);
    }

    /** As their values count. */
    public static Readings corrected(Readings readings, Amendments amendments) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        traces.putAll(readings.traces());
        for (Correction correction : amendments.corrections()) {
            traces.computeIfPresent(correction.channel(), (channel, trace) -> {
                double[] values = trace.values().clone();
                for (int i = first(trace, correction.from()), end = end(trace, correction.to()); i < end; i++) {
                    values[i] = correction.apply(values[i]);
                }
                return new Trace(trace.millis(), values);
            });
        }
        return new Readings(traces);
    }

    private static int first(Trace trace, @Nullable Instant from) {
        return from == null ? 0 : trace.indexAtOrAfter(from.toEpochMilli());
    }

    private static int end(Trace trace, @Nullable Instant to) {
        return to == null ? trace.size() : trace.indexAtOrAfter(to.toEpochMilli() + 1);
    }

    private static Trace without(Trace trace, BitSet excluded) {
        if (excluded.isEmpty()) {
            return trace;
        }
        int[] kept =
                IntStream.range(0, trace.size()).filter(i -> !excluded.get(i)).toArray();
        return new Trace(
                Arrays.stream(kept).mapToLong(i -> trace.millis()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> trace.values()[i]).toArray());
    }
}
