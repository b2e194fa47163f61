package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;

/**
 * Finds runs of one value that are too long for the sensor. What is too long depends on its resolution and on how long
 * it kept its other values, for a coarse sensor in a steady room truly repeats itself for days. A run's first reading
 * is kept. The durations are judgements: the coarser the sensor and the calmer its place, the longer it may repeat.
 */
final class StuckValues {
    private static final long HOUR = 3_600_000;
    private static final long SHORTEST = 3 * HOUR; // The daily cycle moves a fine sensor within this time.
    private static final long NEVER = Long.MAX_VALUE;
    private static final int FEWEST_READINGS = 6; // Fewer can be equal by chance.
    private static final int RUNS_COMPARED = 12; // The neighbouring runs that show how long values usually last.
    private static final int TIMES_OTHER_RUNS = 6; // A value truly lasts a few times longer at the day's extremes.
    private static final int TIMES_LONG_RUNS = 3; // Fitted to calm nights in measured files, rounded to 0.1 or 0.5.

    private final Channel channel;
    private final long[] millis;
    private final double[] values;
    private double resolution = Double.NaN;
    private long fourthLongestRun = -1;

    private StuckValues(Channel channel, Trace trace) {
        this.channel = channel;
        millis = trace.millis();
        values = trace.values();
    }

    static FaultCollector find(Channel channel, Trace trace, Readings wall) {
        FaultCollector faults = new FaultCollector(channel, Fault.Kind.STUCK, trace);
        StuckValues runs = new StuckValues(channel, trace);
        boolean[] stuck = new boolean[trace.size()];
        for (int start = 0, end; start < trace.size(); start = end) {
            end = runs.endOfRun(start, 1);
            if (end - start >= FEWEST_READINGS
                    && runs.millis[end - 1] - runs.millis[start] >= SHORTEST
                    && runs.isStuck(start, end, stuck, wall)) {
                faults.exclude(start + 1, end);
                Arrays.fill(stuck, start, end, true);
            }
        }
        return faults;
    }

    /** The first index beyond the run of equal values, going forward (1) or back (-1). */
    private int endOfRun(int from, int direction) {
        int end = from + direction;
        while (end >= 0 && end < values.length && values[end] == values[from]) {
            end += direction;
        }
        return end;
    }

    /** The time that the readings from one index to another cover. A gap counts for an hour at most. */
    private long duration(int one, int other) {
        long total = 0;
        for (int i = Math.min(one, other); i < Math.max(one, other); i++) {
            total += Math.min(HOUR, millis[i + 1] - millis[i]);
        }
        return total;
    }

    private boolean isStuck(int start, int end, boolean[] stuck, Readings wall) {
        long length = duration(start, end - 1);
        if (end - start == values.length) {
            return length >= 24 * HOUR && (isStuckThroughout(wall) || isFrozen(wall));
        }
        int direction = start >= RUNS_COMPARED || end == values.length ? -1 : 1;
        long longest = 0;
        boolean rose = false;
        boolean fell = false;
        for (int i = direction < 0 ? start - 1 : end, runs = 0;
                i >= 0 && i < values.length && runs < RUNS_COMPARED;
                runs++) {
            int next = endOfRun(i, direction);
            longest = stuck[i] ? longest : Math.max(longest, duration(i, next - direction));
            double step = next >= 0 && next < values.length ? values[next] - values[i] : 0;
            rose |= step > 1.5 * resolution();
            fell |= step < -1.5 * resolution();
            i = next;
        }
        return length >= shortestStuckRun(values[start], rose && fell)
                && length >= TIMES_OTHER_RUNS * longest
                && (isFine() || length >= TIMES_LONG_RUNS * fourthLongestRun());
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
    private boolean isStuckThroughout(Readings wall) {
        double value = values[0];
        if (channel.isFlux()) {
            return (value == 0 || !isRound(value, 1)) && temperaturesVary(wall);
        }
        boolean coarse = isRound(value, 0.25) || isRound(1.8 * value, 0.5);
        return !coarse && !(isIndoors() && isRound(value, 0.1));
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

    /** The smallest change between readings, worked out only if a long run asks for it. */
    private double resolution() {
        if (Double.isNaN(resolution)) {
            resolution = Double.POSITIVE_INFINITY;
            for (int i = 1; i < values.length; i++) {
                double step = Math.abs(values[i] - values[i - 1]);
                resolution = step > 1e-9 ? Math.min(resolution, step) : resolution;
            }
        }
        return resolution;
    }
}
