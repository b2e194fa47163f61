package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.ErrorValues;
import io.wallflux.thermal.faults.Screening;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Exclusion;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
            traces.put(channel, Screening.without(trace, excluded));
        });
        return new Readings(traces);
    }

    /** As their values count. A probe's error value stays what it is. */
    public static Readings corrected(Readings readings, Amendments amendments) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        readings.traces().forEach((channel, trace) -> traces.put(channel, corrected(channel, trace, amendments)));
        return new Readings(traces);
    }

    private static Trace corrected(Channel channel, Trace trace, Amendments amendments) {
        List<Correction> own = amendments.corrections().stream()
                .filter(correction -> correction.channel() == channel)
                .toList();
        if (own.isEmpty()) {
            return trace;
        }
        double[] stored = trace.values();
        double[] values = stored.clone();
        for (Correction correction : own) {
            for (int i = first(trace, correction.from()), end = end(trace, correction.to()); i < end; i++) {
                // Many large scales together could overflow. The screening leaves out what is impossible.
                values[i] = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, correction.apply(values[i])));
            }
        }
        Arrays.setAll(
                values,
                i -> ErrorValues.isDisconnected(channel, stored[i])
                        ? stored[i]
                        : ErrorValues.preserved(channel, stored[i], values[i]));
        return new Trace(trace.millis(), values);
    }

    /** The time of the last declared change that has a reading of the wall at or after it. */
    static @Nullable Instant lastChange(Readings readings, Amendments amendments) {
        Readings wall = readings.withoutWeather();
        return amendments.changes().stream()
                .map(DeclaredChange::time)
                .filter(time -> !wall.isEmpty() && !time.isAfter(wall.last()))
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The wall's own readings from a time on, and all the weather, which a change of the wall does not alter. */
    static Readings since(Readings readings, Instant time) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        readings.traces()
                .forEach((channel, trace) -> traces.put(
                        channel, channel.isWeather() ? trace : trace.between(time.toEpochMilli(), Long.MAX_VALUE)));
        return new Readings(traces);
    }

    /** Empties the blocks that lie wholly in an exclusion, into which a value was held or interpolated. */
    static void clearExcluded(Channel channel, Span span, double[] blocks, Amendments amendments) {
        long start = span.start().toEpochMilli();
        long step = span.stepSeconds() * 1000L;
        for (Exclusion exclusion : amendments.exclusions()) {
            Instant from = exclusion.from();
            Instant to = exclusion.to();
            long first = from == null ? 0 : Math.max(0, Math.floorDiv(from.toEpochMilli() - start + step - 1, step));
            long end = Math.min(blocks.length, to == null ? Long.MAX_VALUE : (to.toEpochMilli() + 1 - start) / step);
            if (exclusion.concerns(channel) && first < end) {
                Arrays.fill(blocks, (int) first, (int) end, Double.NaN);
            }
        }
    }

    private static int first(Trace trace, @Nullable Instant from) {
        return from == null ? 0 : trace.indexAtOrAfter(from.toEpochMilli());
    }

    private static int end(Trace trace, @Nullable Instant to) {
        return to == null ? trace.size() : trace.indexAtOrAfter(to.toEpochMilli() + 1);
    }
}
