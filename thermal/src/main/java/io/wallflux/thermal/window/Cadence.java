package io.wallflux.thermal.window;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** How often a channel reports, and so which of its silences are gaps. All times are in milliseconds. */
final class Cadence {
    /** An hourly channel, with room for jitter. A longer silence is always a gap. */
    static final long LONGEST_INTERVAL = 90 * 60_000L;

    private static final double JITTER = 1.5; // Halfway between a reading on time and one missed.
    private static final int NEIGHBOURS = 4; // On each side: a local median that a few gaps do not move.
    private static final int MOST_SAMPLED = 255; // Enough for a median, in constant time.
    private static final double GOLDEN = 0.6180339887498949;

    private final long[] millis;
    private final long interval;

    Cadence(Trace trace) {
        millis = trace.millis();
        int count = millis.length - 1;
        double[] sample = new double[Math.min(count, MOST_SAMPLED)];
        // A golden-ratio stride cannot fall into step with a logger's own rhythm, as an even one can.
        Arrays.setAll(sample, i -> after(count <= MOST_SAMPLED ? i : (int) (i * GOLDEN % 1 * count)));
        interval = count == 0 ? 0 : median(sample);
    }

    /** The interval of the quicker flux; zero if none is logged at a rate. */
    static long ofFlux(Readings readings, Settings settings) {
        return readings.traces().entrySet().stream()
                .filter(entry -> entry.getKey().isFlux() && !settings.hold().containsKey(entry.getKey()))
                .mapToLong(entry -> new Cadence(entry.getValue()).interval())
                .filter(interval -> interval > 0)
                .min()
                .orElse(0);
    }

    /** The median time between readings; zero for a single reading. */
    long interval() {
        return interval;
    }

    /** Whether the next reading came when it was due, by the channel's usual rate or by its rate at that time. */
    boolean hasNoGapAfter(int reading) {
        if (reading < 0 || reading >= millis.length - 1 || after(reading) > LONGEST_INTERVAL) {
            return false;
        }
        if (after(reading) <= JITTER * interval) {
            return true;
        }
        int first = Math.max(0, reading - NEIGHBOURS);
        double[] nearby = new double[Math.min(millis.length - 1, reading + NEIGHBOURS + 1) - first];
        Arrays.setAll(nearby, i -> after(first + i));
        return after(reading) <= JITTER * median(nearby);
    }

    private double after(int reading) {
        return (double) (millis[reading + 1] - millis[reading]);
    }

    private static long median(double[] values) {
        return (long) new KthSelector().select(values, null, (values.length - 1) / 2);
    }
}
