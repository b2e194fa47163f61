package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Finds where a channel stopped reporting while others of its wall went on. A pause of all of them is no fault. */
final class Silences {
    // Judgements: longer than a network drops out for, and than a few lost messages explain.
    private static final long SHORTEST = 2 * 3_600_000;
    private static final int READINGS_MISSED = 5;
    private static final int STEPS_SAMPLED = 31; // Enough for a median, in constant time.

    private Silences() {}

    static FaultCollector find(Channel channel, Trace trace, Readings wall, long usualPause) {
        FaultCollector faults = new FaultCollector(channel, Fault.Kind.SILENT, trace);
        long[] millis = trace.millis();
        long allowed = Math.max(Math.max(SHORTEST, usualPause), READINGS_MISSED * medianInterval(millis));
        for (int i = 1; i < millis.length; i++) {
            if (millis[i] - millis[i - 1] > allowed && othersReported(wall, millis[i - 1], millis[i], allowed)) {
                faults.report(millis[i - 1], millis[i], 0, false);
            }
        }
        long last = millis[millis.length - 1];
        long newest = wall.last().toEpochMilli();
        if (newest - last > allowed && othersReported(wall, last, newest + 1, allowed)) {
            faults.report(last, newest, 0, true);
        }
        return faults;
    }

    /** Whether another channel reported for longer than allowed between two times, not just first after a pause. */
    private static boolean othersReported(Readings wall, long after, long before, long allowed) {
        for (Trace other : wall.traces().values()) {
            long reporting = 0;
            for (int i = other.indexAtOrAfter(after + 1); i < other.size() && other.millis()[i] < before; i++) {
                reporting += Math.min(
                        allowed / 2, other.millis()[i] - (i == 0 ? after : Math.max(after, other.millis()[i - 1])));
                if (reporting > allowed) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The median of a sample of the steps; an hour for a lone reading. */
    private static long medianInterval(long[] millis) {
        int count = Math.min(STEPS_SAMPLED, millis.length - 1);
        if (count == 0) {
            return SHORTEST / 2;
        }
        double[] steps = new double[count];
        Arrays.setAll(steps, k -> {
            int i = (int) ((long) k * (millis.length - 1) / count);
            return (double) (millis[i + 1] - millis[i]);
        });
        return (long) new KthSelector().select(steps, null, count / 2);
    }
}
