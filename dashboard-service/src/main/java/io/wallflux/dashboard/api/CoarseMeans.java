package io.wallflux.dashboard.api;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Means over periods just long enough that a screen has room for them. Only periods with readings are listed, so a stray
 * reading years away adds one point and coarsens nothing.
 *
 * @param starts of the periods, in seconds since 1970
 * @param values for each channel and period, to a hundredth of the unit; null where it has no reading
 */
public record CoarseMeans(long stepSeconds, List<Long> starts, Map<Channel, List<@Nullable Double>> values) {
    static final int MOST_POINTS = 2400;

    private static final long HOUR = 3_600_000;
    private static final int[] HOURS = {1, 2, 3, 6, 12, 24, 7 * 24};

    static CoarseMeans of(Readings hourly) {
        long step = HOUR;
        long[] periods = {};
        for (int hours : HOURS) {
            step = hours * HOUR;
            periods = periods(hourly, step);
            if (periods.length <= MOST_POINTS) {
                break;
            }
        }
        Map<Channel, List<@Nullable Double>> values = new EnumMap<>(Channel.class);
        for (Map.Entry<Channel, Trace> each : hourly.traces().entrySet()) {
            values.put(each.getKey(), means(each.getValue(), periods, step));
        }
        return new CoarseMeans(
                step / 1000,
                Arrays.stream(periods).mapToObj(start -> start / 1000).toList(),
                values);
    }

    private static long[] periods(Readings hourly, long step) {
        return hourly.traces().values().stream()
                .flatMapToLong(trace -> Arrays.stream(trace.millis()))
                .map(time -> Math.floorDiv(time, step) * step)
                .distinct()
                .sorted()
                .toArray();
    }

    private static List<@Nullable Double> means(Trace trace, long[] periods, long step) {
        List<@Nullable Double> means = new ArrayList<>();
        for (long start : periods) {
            OptionalDouble mean = Arrays.stream(
                            trace.values(), trace.indexAtOrAfter(start), trace.indexAtOrAfter(start + step))
                    .average();
            means.add(mean.isPresent() ? Math.round(100 * mean.getAsDouble()) / 100.0 : null);
        }
        return means;
    }
}
