package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds runs of one value that are too long for the sensor. What is too long depends on its resolution and on how long
 * it kept its other values, for a coarse sensor in a steady room truly repeats itself for days. A run's first reading
 * is kept. The durations are judgements: the coarser the sensor and the calmer its place, the longer it may repeat.
 * One that reports only on change may repeat its value as a heartbeat, so each of its values counts until the next.
 */
final class StuckValues {
    private static final long HOUR = 3_600_000;
    static final long SHORTEST = 3 * HOUR; // The daily cycle moves a fine sensor within this time.
    private static final long NEVER = Long.MAX_VALUE;
    private static final int FEWEST_READINGS = 6; // Fewer can be equal by chance.
    private static final int RUNS_COMPARED = 12; // The neighbouring runs that show how long values usually last.
    private static final int TIMES_OTHER_RUNS = 6; // A value truly lasts a few times longer at the day's extremes.
    private static final int TIMES_LONG_RUNS = 3; // Fitted to calm nights in measured files, rounded to 0.1 or 0.5.

    private static final long LONGEST_CALM_OUTDOORS = 72 * HOUR; // No weather keeps within a degree for this long.
    private static final double COLDEST_SET_POINT = 5; // °C: a thermostat's frost protection.

    private final Channel channel;
    private final boolean inWeather;
    private final long hold;
    private final long[] millis;
    private final double[] values;
    private double resolution = Double.NaN;
    private long fourthLongestRun = -1;

    private StuckValues(Channel channel, Trace trace, Settings settings, @Nullable Duration hold) {
        this.channel = channel;
        this.hold = hold == null ? 0 : hold.toMillis();
        inWeather = !isIndoors() && settings.exposure() == Exposure.OUTDOORS && settings.element() != Element.FLOOR;
        millis = trace.millis();
        values = trace.values();
    }

    static BitSet find(Channel channel, Trace trace, Readings wall, Settings settings, @Nullable Duration hold) {
        BitSet repeats = new BitSet();
        StuckValues runs = new StuckValues(channel, trace, settings, hold);
        boolean[] stuck = new boolean[trace.size()];
        for (int start = 0, end; start < trace.size(); start = end) {
            end = runs.endOfRun(start, 1);
            if (end - start >= FEWEST_READINGS
                    && runs.millis[end - 1] - runs.millis[start] >= Math.max(SHORTEST, runs.hold)
                    && runs.isStuck(start, end, stuck, wall)) {
                repeats.set(start + 1, end);
                Arrays.fill(stuck, start, end, true);
            }
        }
        return repeats;
    }

    /** The first index beyond the run of equal values, going forward (1) or back (-1). */
    private int endOfRun(int from, int direction) {
        int end = from + direction;
        while (end >= 0 && end < values.length && values[end] == values[from]) {
            end += direction;
        }
        return end;
    }

    /** The time that the readings from one index to another cover. A gap counts for an hour or the hold at most. */
    private long duration(int one, int other) {
        long total = 0;
        for (int i = Math.min(one, other); i < Math.max(one, other); i++) {
            total += Math.min(Math.max(HOUR, hold), millis[i + 1] - millis[i]);
        }
        return total;
    }

    private boolean isStuck(int start, int end, boolean[] stuck, Readings wall) {
        long length = duration(start, end - 1);
        if (end - start == values.length) {
            return length >= 24 * HOUR && (isStuckThroughout(length, wall) || isFrozen(wall));
        }
        int direction = start >= RUNS_COMPARED || end == values.length ? -1 : 1;
        long longest = 0;
        boolean rose = false;
        boolean fell = false;
        int runs = 0;
        for (int i = direction < 0 ? start - 1 : end; i >= 0 && i < values.length && runs < RUNS_COMPARED; runs++) {
            int next = endOfRun(i, direction);
            int last = Math.min(values.length - 1, Math.max(i, next - direction) + (hold > 0 ? 1 : 0));
            longest = stuck[i] ? longest : Math.max(longest, duration(Math.min(i, next - direction), last));
            double step = next >= 0 && next < values.length ? values[next] - values[i] : 0;
            rose |= step > 1.5 * resolution();
            fell |= step < -1.5 * resolution();
            i = next;
        }
        if (hold > 0 && isIndoors() && runs < RUNS_COMPARED) {
            return false; // The room has not been seen to move.
        }
        return length >= shortestStuckRun(values[start], hold == 0 && rose && fell)
                && length >= TIMES_OTHER_RUNS * longest
                && ((isFine() && hold == 0) || length >= TIMES_LONG_RUNS * fourthLongestRun());
    }

    /** The shortest stuck run, given whether the sensor otherwise fluctuates by more than its resolution. */
    private long shortestStuckRun(double value, boolean fluctuates) {
        // Just above the common resolutions of 0.5 W/m² and 1/8 K.
        boolean coarse = resolution() > (channel.isFlux() ? 0.6 : 0.13);
        boolean indoors = isIndoors();
        if (isFine()) {
            // A smooth approach to a round value is a thermostat's work.
            return indoors && !fluctuates && isRound(value, 0.5) ? NEVER : SHORTEST;
        }
        if (fluctuates) {
            return (coarse ? 12 : 6) * HOUR;
        }
        if (coarse) {
            return indoors || channel.isFlux() ? NEVER : 24 * HOUR;
        }
        return (indoors ? 24 : 12) * HOUR;
    }

    /** With no other value to go by, the digits of this one show the resolution, in °C or °F. */
    private boolean isStuckThroughout(long length, Readings wall) {
        double value = values[0];
        if (channel.isFlux()) {
            return (value == 0 || !isRound(value, 1)) && temperaturesVary(wall);
        }
        if (isIndoors() ? value < COLDEST_SET_POINT : inWeather && (value == 0 || length >= LONGEST_CALM_OUTDOORS)) {
            return true;
        }
        boolean coarse = isRound(value, 0.25) || isRound(1.8 * value, 0.5);
        return !coarse && !(isIndoors() && (hold > 0 || isRound(value, 0.1)));
    }

    /** No real wall keeps both temperatures and a flux to the last digit for a day. A logger that has hung does. */
    private static boolean isFrozen(Readings wall) {
        return wall.traces().size() >= 3
                && wall.traces().keySet().stream().anyMatch(Channel::isFlux)
                && wall.traces().values().stream()
                        .allMatch(trace -> Arrays.stream(trace.values()).allMatch(value -> value == trace.values()[0]));
    }

    /** By more than 2 K, which would move any wall's flux visibly. */
    private static boolean temperaturesVary(Readings wall) {
        return wall.traces().entrySet().stream()
                .filter(entry -> entry.getKey().isTemperature())
                .map(entry -> Arrays.stream(entry.getValue().values()).summaryStatistics())
                .anyMatch(range -> range.getMax() - range.getMin() > 2);
    }

    /** Whether the resolution is about that of a sensor's noise, or finer, so that values seldom repeat. */
    private boolean isFine() {
        return resolution() <= (channel.isFlux() ? 0.15 : 0.02);
    }

    /** How long a value lasts when the sensor is calmest, allowing for three runs that are faults. */
    private long fourthLongestRun() {
        if (fourthLongestRun < 0) {
            long[] longest = new long[4];
            for (int start = 0, end; start < values.length; start = end) {
                end = endOfRun(start, 1);
                long length = duration(start, Math.min(end, values.length - 1));
                if (length > longest[0]) {
                    longest[0] = length;
                    Arrays.sort(longest);
                }
            }
            fourthLongestRun = longest[0];
        }
        return fourthLongestRun;
    }

    private boolean isIndoors() {
        return channel == Channel.T_INT || channel == Channel.AIR_INT;
    }

    private static boolean isRound(double value, double unit) {
        return Math.abs(value - unit * Math.rint(value / unit)) < 1e-4;
    }

    /**
     * The smallest change between readings, worked out only if a long run asks for it. Where there are many, the two
     * smallest are passed over, since each end of a correction makes a change of any size.
     */
    private double resolution() {
        if (Double.isNaN(resolution)) {
            double[] smallest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            int changes = 0;
            for (int i = 1; i < values.length; i++) {
                double step = Math.abs(values[i] - values[i - 1]);
                changes += step > 1e-9 ? 1 : 0;
                if (step > 1e-9 && step < smallest[2]) {
                    smallest[2] = step;
                    Arrays.sort(smallest);
                }
            }
            resolution = smallest[changes < RUNS_COMPARED ? 0 : 2];
        }
        return resolution;
    }
}
