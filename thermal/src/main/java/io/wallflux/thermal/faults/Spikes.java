package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.util.KthSelector;

/**
 * Finds a few readings that jump away and straight back. A jump must
 * exceed both what the weather or the heating can do in the time, and many times the steps around it. The limits are
 * judgements, made wide because to drop a true reading biases the result.
 */
final class Spikes {
    static final int MOST_READINGS = 5; // A longer excursion may be a true event.
    private static final int STEPS_AROUND = 12; // On each side: enough for a median, yet local.
    private static final double TIMES_MEDIAN_STEP = 12; // For white noise, 11 standard deviations of a reading.
    private static final double BRIEF_MILLIS = 600_000; // Between slower readings the least jump grows in proportion.
    static final double AT_ENDS = 3; // At a trace's ends no return can be seen, so a jump must be larger.

    private final long[] millis;
    private final double[] values;
    private final BitSet missing;
    private final double leastJump;
    private final double[] steps = new double[2 * STEPS_AROUND];

    private Spikes(Channel channel, Trace trace, BitSet missing) {
        this.missing = missing;
        millis = trace.millis();
        values = trace.values();
        leastJump = leastJump(channel);
    }

    /** Outside, sun and cloud truly move a sensor within a minute. Clouds and gusts can be any jump. */
    static double leastJump(Channel channel) {
        return switch (channel) {
            case T_INT, AIR_INT -> 2;
            case T_EXT, AIR_EXT -> 4;
            case Q_INT -> 15;
            case Q_EXT -> 100;
            case SUN, SUN_ON_WALL, SKY, WIND -> Double.POSITIVE_INFINITY;
        };
    }

    /** The spikes, together with the readings that are known to stand for missing ones. */
    static BitSet find(Channel channel, Trace trace, BitSet missing) {
        BitSet faulty = new BitSet();
        Spikes spikes = new Spikes(channel, trace, missing);
        int lastGood = -1;
        for (int i = 0; i < trace.size(); ) {
            int end = spikes.endOfSpike(lastGood, i);
            if (end > i) {
                faulty.set(i, end);
                i = end;
            } else {
                lastGood = i++;
            }
        }
        return faulty;
    }

    /** The end of the spike that starts at {@code start}, given the last good reading; {@code start} if none does. */
    private int endOfSpike(int lastGood, int start) {
        double value = values[start];
        if (missing.get(start)) {
            return start + 1;
        }
        if (lastGood < 0) {
            return isFirstReadingSpike(start) ? start + 1 : start;
        }
        return Math.abs(value - values[lastGood]) <= leastJump ? start : endOfJump(lastGood, start);
    }

    private boolean isFirstReadingSpike(int i) {
        return i + STEPS_AROUND < values.length
                && Math.abs(values[i + 2] - values[i + 1]) < leastJump
                && !missing.get(i + 1)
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
