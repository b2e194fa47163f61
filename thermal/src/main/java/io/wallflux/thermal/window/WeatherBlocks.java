package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.faults.Screening;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Adds sun, sky and wind to the window of a wall's own readings. A station reports at its own rate, so its readings are
 * averaged where a block has several and interpolated elsewhere. They get no spline and no noise.
 */
public final class WeatherBlocks {
    /** Readings from this long before a window count for it: the longest that a value can be held. */
    public static final Duration LEAD = Duration.ofDays(1);

    /** The longest interval that is bridged: 3-hourly reports of wind and sky, with room for jitter. */
    public static final Duration LONGEST_INTERVAL = Duration.ofMinutes(210);

    /** Blocks keep a tenth of a W/m² or m/s, finer than any station's accuracy, so that a window's event stays small. */
    private static final double STEPS_PER_UNIT = 10;

    private WeatherBlocks() {}

    /** What the weather adds to a window. A channel with no value in any block is left out. */
    record Weather(Map<Channel, double[]> blocks, List<Fault> faults, List<Warning> warnings) {}

    static Weather of(Readings readings, Span span, Averaging averaging, Settings settings) {
        Readings wall = readings.withoutWeather();
        long last = wall.last().toEpochMilli();
        Map<Channel, Trace> nearby = new EnumMap<>(Channel.class);
        readings.weather().traces().forEach((channel, trace) -> nearby.put(channel, around(span, last, trace)));
        Screening screening = Screening.ofWeather(new Readings(nearby), wall, settings);

        Map<Channel, double[]> blocks = new EnumMap<>(Channel.class);
        screening.readings().traces().forEach((channel, trace) -> {
            Duration hold = settings.hold().get(channel);
            double[] values = hold == null
                    ? sampled(trace, span, averaging.phase(), longestInterval(channel))
                    : averaging.held(channel, trace, hold.toMillis()).values();
            AmendedReadings.clearExcluded(channel, span, values, settings.amendments());
            // Adding zero turns -0.0 into 0.0.
            Arrays.setAll(values, block -> Math.rint(values[block] * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0.0);
            if (!Arrays.stream(values).allMatch(Double::isNaN)) {
                blocks.put(channel, values);
            }
        });

        List<Fault> faults = screening.faults().stream()
                .filter(fault ->
                        !fault.end().isBefore(span.start()) && fault.start().isBefore(span.end()))
                .toList();
        List<Warning> warnings = new ArrayList<>();
        nearby.forEach((channel, trace) -> {
            if (trace.size() == 0) {
                String message = channel.key() + " has no readings from " + span.start() + " to " + span.end()
                        + ", when the wall was measured. Check its dates.";
                warnings.add(WarningCode.SPARSE_CHANNEL.warning(message, channel));
            } else if (!settings.hold().containsKey(channel)
                    && new Cadence(trace).interval() > longestInterval(channel)) {
                warnings.add(Preparation.sparse(channel, changesSlowly(channel) ? "in three hours" : "an hour"));
            }
        });
        return new Weather(blocks, faults, warnings);
    }

    /**
     * From {@link #LEAD} before the span to the first reading that is not older than the wall's last, if that is near
     * enough to interpolate to. Later weather thus never changes the window of a wall that has stopped.
     */
    private static Trace around(Span span, long last, Trace trace) {
        int next = trace.indexAtOrAfter(last);
        boolean near = next < trace.size() && trace.millis()[next] - last <= LONGEST_INTERVAL.toMillis();
        return trace.between(span.start().minus(LEAD).toEpochMilli(), near ? trace.millis()[next] + 1 : last);
    }

    private static boolean changesSlowly(Channel channel) {
        return channel == Channel.SKY || channel == Channel.WIND;
    }

    private static long longestInterval(Channel channel) {
        return changesSlowly(channel) ? LONGEST_INTERVAL.toMillis() : Cadence.LONGEST_INTERVAL;
    }

    /** Interpolates at the phase within a block that the wall's own channels describe. */
    private static double[] sampled(Trace trace, Span span, long phase, long longestInterval) {
        long[] millis = trace.millis();
        double[] read = trace.values();
        double[] values = new double[span.samples()];
        long step = span.stepSeconds() * 1000L;
        long start = span.start().toEpochMilli();
        int end = trace.indexAtOrAfter(start);
        int after = 0;
        for (int block = 0; block < values.length; block++, start += step) {
            int first = end;
            double sum = 0;
            for (; end < millis.length && millis[end] < start + step; end++) {
                sum += read[end];
            }
            while (after < millis.length && millis[after] <= start + phase) {
                after++;
            }
            boolean bridged =
                    after > 0 && after < millis.length && millis[after] - millis[after - 1] <= longestInterval;
            if (end - first < 2 && bridged) {
                double share = (double) (start + phase - millis[after - 1]) / (millis[after] - millis[after - 1]);
                values[block] = read[after - 1] + share * (read[after] - read[after - 1]);
            } else {
                values[block] = sum / (end - first);
            }
        }
        return values;
    }
}
