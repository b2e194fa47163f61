package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Finds impossible values, a DS18B20's power-on value, and a few readings that jump away and straight back. A jump must
 * exceed both what the weather or the heating can do in the time, and many times the steps around it. The limits are
 * judgements, made wide because to drop a true reading biases the result.
 */
final class Spikes {
    private static final double POWER_ON_VALUE = 85;
    private static final double NEAR_POWER_ON_VALUE = 5; // A dark roof can truly reach 85 °C, but from nearby.
    private static final int MOST_READINGS = 5; // A longer excursion may be a true event.
    private static final int STEPS_AROUND = 12; // On each side: enough for a median, yet local.
    private static final double TIMES_MEDIAN_STEP = 12; // For white noise, 11 standard deviations of a reading.
    private static final double BRIEF_MILLIS = 600_000; // Between slower readings the least jump grows in proportion.
    private static final double AT_ENDS = 3; // At a trace's ends no return can be seen, so a jump must be larger.

    private final Channel channel;
    private final long[] millis;
    private final double[] values;
    private final double leastJump;
    private final double[] steps = new double[2 * STEPS_AROUND];

    private Spikes(Channel channel, Trace trace) {
        this.channel = channel;
        millis = trace.millis();
        values = trace.values();
        // Outside, sun and cloud truly move a sensor within a minute. Clouds and gusts can be any jump.
        leastJump = switch (channel) {
            case T_INT, AIR_INT -> 2;
            case T_EXT, AIR_EXT -> 4;
            case Q_INT -> 15;
            case Q_EXT -> 100;
            case SUN, SUN_ON_WALL, SKY, WIND -> Double.POSITIVE_INFINITY;
        };
    }

    static FaultCollector find(Channel channel, Trace trace) {
        FaultCollector faults = new FaultCollector(channel, Fault.Kind.SPIKE, trace);
        Spikes spikes = new Spikes(channel, trace);
        int lastGood = -1;
        for (int i = 0; i < trace.size(); ) {
            int end = spikes.endOfSpike(lastGood, i);
            if (end > i) {
                faults.exclude(i, end);
                i = end;
            } else {
                lastGood = i++;
            }
        }
        return faults;
    }

    /** The end of the spike that starts at {@code start}, given the last good reading; {@code start} if none does. */
    private int endOfSpike(int lastGood, int start) {
        double value = values[start];
        if (!channel.isPossible(value)) {
            return start + 1;
        }
        if (isPowerOnValue(value)) {
            return lastGood >= 0 && Math.abs(values[lastGood] - value) <= NEAR_POWER_ON_VALUE ? start : start + 1;
        }
        if (lastGood < 0) {
            return isFirstReadingSpike(start) ? start + 1 : start;
        }
        return Math.abs(value - values[lastGood]) <= leastJump ? start : endOfJump(lastGood, start);
    }

    private boolean isPowerOnValue(double value) {
        return channel.isTemperature() && Math.abs(value - POWER_ON_VALUE) < 1e-4;
    }

    private boolean isFirstReadingSpike(int i) {
        return i + STEPS_AROUND < values.length
                && Math.abs(values[i + 2] - values[i + 1]) < leastJump
                && channel.isPossible(values[i + 1])
                && !isPowerOnValue(values[i + 1])
                && Math.abs(values[i + 1] - values[i])
                        > AT_ENDS * threshold(i, i + 1, (double) (millis[i + 1] - millis[i]));
    }

    private int endOfJump(int lastGood, int start) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int end = start + 1; end <= Math.min(start + MOST_READINGS, values.length); end++) {
            smallest = Math.min(smallest, Math.abs(values[end - 1] - values[lastGood]));
            if (end == values.length) {
                boolean lone = end == start + 1 && start >= STEPS_AROUND;
                return lone && smallest > AT_ENDS * threshold(start, end, (double) (millis[start] - millis[lastGood]))
                        ? end
                        : start;
            }
            if (Math.abs(values[end] - values[lastGood]) < smallest / 3) {
                return smallest > threshold(start, end, (millis[end] - millis[lastGood]) / 2.0) ? end : start;
            }
        }
        return start;
    }

    /** The least jump that makes a spike of the readings from {@code start} up to {@code end}. */
    private double threshold(int start, int end, double millisToJump) {
        int count = 0;
        for (int i = Math.max(1, start - STEPS_AROUND); i < Math.min(values.length, end + 1 + STEPS_AROUND); i++) {
            if (i < start || i > end) {
                steps[count++] = Math.abs(values[i] - values[i - 1]);
            }
        }
        if (count < STEPS_AROUND / 2) {
            return Double.POSITIVE_INFINITY;
        }
        double median = new KthSelector().select(Arrays.copyOf(steps, count), null, count / 2);
        return Math.max(TIMES_MEDIAN_STEP * median, leastJump * Math.max(1, millisToJump / BRIEF_MILLIS));
    }
}
