package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;

/**
 * Finds impossible values, a DS18B20's power-on value, and a few readings that leap away and straight back. A leap must
 * exceed both what the weather or the heating can do in the time, and many times the steps around it.
 */
final class Spikes {
    private static final double POWER_ON_VALUE = 85;
    /** A dark roof in the sun can truly pass through 85 °C, but comes from nearby. */
    private static final double NEAR_POWER_ON_VALUE = 5;

    private static final int LONGEST = 5;
    private static final int STEPS_AROUND = 12;
    private static final double TIMES_USUAL_STEP = 12;
    /** Beyond this time between readings, the least leap grows in proportion. */
    private static final double BRIEF_MILLIS = 600_000;
    /** At a trace's ends no return can be seen, so the leap must be this many times larger. */
    private static final double UNCONFIRMED = 3;

    private final Channel channel;
    private final long[] millis;
    private final double[] values;
    private final double leastLeap;
    private final double[] steps = new double[2 * STEPS_AROUND];

    private Spikes(Channel channel, Trace trace) {
        this.channel = channel;
        millis = trace.millis();
        values = trace.values();
        // Outside, sun and cloud truly move a sensor within a minute.
        leastLeap = switch (channel) {
            case T_INT, AIR_INT -> 2;
            case T_EXT, AIR_EXT -> 4;
            case Q_INT -> 15;
            case Q_EXT -> 100;
        };
    }

    static Findings find(Channel channel, Trace trace) {
        Findings findings = new Findings(channel, Fault.Kind.SPIKE, trace);
        Spikes spikes = new Spikes(channel, trace);
        int sound = -1;
        for (int i = 0; i < trace.size(); ) {
            int end = spikes.endOfSpike(sound, i);
            if (end > i) {
                findings.exclude(i, end);
                i = end;
            } else {
                sound = i++;
            }
        }
        return findings;
    }

    /** The end of the spike that starts at {@code start}, given the last sound reading; {@code start} if none does. */
    private int endOfSpike(int sound, int start) {
        double value = values[start];
        if (!channel.isPossible(value)) {
            return start + 1;
        }
        if (isPowerOnValue(value)) {
            return sound >= 0 && Math.abs(values[sound] - value) <= NEAR_POWER_ON_VALUE ? start : start + 1;
        }
        if (sound < 0) {
            return isFalseStart(start) ? start + 1 : start;
        }
        return Math.abs(value - values[sound]) <= leastLeap ? start : endOfLeap(sound, start);
    }

    private boolean isPowerOnValue(double value) {
        return !channel.isFlux() && Math.abs(value - POWER_ON_VALUE) < 1e-4;
    }

    private boolean isFalseStart(int i) {
        return i + STEPS_AROUND < values.length
                && Math.abs(values[i + 2] - values[i + 1]) < leastLeap
                && channel.isPossible(values[i + 1])
                && !isPowerOnValue(values[i + 1])
                && Math.abs(values[i + 1] - values[i])
                        > UNCONFIRMED * threshold(i, i + 1, (double) (millis[i + 1] - millis[i]));
    }

    private int endOfLeap(int sound, int start) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int end = start + 1; end <= Math.min(start + LONGEST, values.length); end++) {
            smallest = Math.min(smallest, Math.abs(values[end - 1] - values[sound]));
            if (end == values.length) {
                boolean lone = end == start + 1 && start >= STEPS_AROUND;
                return lone && smallest > UNCONFIRMED * threshold(start, end, (double) (millis[start] - millis[sound]))
                        ? end
                        : start;
            }
            if (Math.abs(values[end] - values[sound]) < smallest / 3) {
                return smallest > threshold(start, end, (millis[end] - millis[sound]) / 2.0) ? end : start;
            }
        }
        return start;
    }

    /** The least leap that makes a spike of the readings from {@code start} up to {@code end}. */
    private double threshold(int start, int end, double millisToLeap) {
        int count = 0;
        for (int i = Math.max(1, start - STEPS_AROUND); i < Math.min(values.length, end + 1 + STEPS_AROUND); i++) {
            if (i < start || i > end) {
                steps[count++] = Math.abs(values[i] - values[i - 1]);
            }
        }
        if (count < STEPS_AROUND / 2) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.sort(steps, 0, count);
        return Math.max(TIMES_USUAL_STEP * steps[count / 2], leastLeap * Math.max(1, millisToLeap / BRIEF_MILLIS));
    }
}
