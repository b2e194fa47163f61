package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The monitor's calendar. Hours and weeks are counted from the start of 1970, in UTC, so every wall has the same. */
public final class Hours {
    public static final int SECONDS = 3600;
    public static final int DAY = 24;
    public static final int WEEK = 7 * DAY;

    /** The monitor looks at a wall at these intervals, which add little to the days that a change must last. */
    public static final int CHECK = 6;

    private Hours() {}

    /** The hour that holds a time. */
    public static long of(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), SECONDS);
    }

    public static Instant instant(long hour) {
        return Instant.ofEpochSecond(hour * SECONDS);
    }

    /** The week that holds an hour. */
    public static long week(long hour) {
        return Math.floorDiv(hour, WEEK);
    }

    /** The last check at or before an hour. */
    public static long check(long hour) {
        return hour - Math.floorMod(hour, CHECK);
    }

    /** The hourly means of some blocks, from one hour up to but not including another. Later parts fill only the gaps of earlier ones. */
    static Blocks joined(List<Blocks> parts, long from, long to) {
        int size = (int) Math.max(0, to - from);
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        for (Blocks part : parts) {
            long offset = of(part.span().start()) - from;
            part.values().forEach((channel, series) -> {
                for (long t = Math.max(0, offset); t < Math.min(size, offset + series.length); t++) {
                    double value = series[(int) (t - offset)];
                    if (!Double.isNaN(value)) {
                        double[] joined = values.computeIfAbsent(channel, unused -> blank(size));
                        joined[(int) t] = Double.isNaN(joined[(int) t]) ? value : joined[(int) t];
                    }
                }
            });
        }
        return new Blocks(Span.of(instant(from), SECONDS, size), values);
    }

    static double[] blank(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
