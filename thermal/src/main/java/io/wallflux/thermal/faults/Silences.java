package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;

/** Finds where a channel stopped reporting while others of its wall went on. A pause of all of them is no fault. */
final class Silences {
    private static final long SHORTEST = 2 * 3_600_000;
    private static final int READINGS_MISSED = 5;
    private static final int STEPS_SAMPLED = 31;

    private Silences() {}

    static Findings find(Channel channel, Trace trace, Readings wall, long holdMillis) {
        Findings findings = new Findings(channel, Fault.Kind.SILENT, trace);
        long[] millis = trace.millis();
        long allowed = Math.max(Math.max(SHORTEST, holdMillis), READINGS_MISSED * usualStep(millis));
        for (int i = 1; i < millis.length; i++) {
            if (millis[i] - millis[i - 1] > allowed && othersWentOn(wall, millis[i - 1], millis[i], allowed)) {
                findings.report(millis[i - 1], millis[i], 0, false);
            }
        }
        long last = millis[millis.length - 1];
        long newest = wall.last().toEpochMilli();
        if (newest - last > allowed && othersWentOn(wall, last, newest + 1, allowed)) {
            findings.report(last, newest, 0, true);
        }
        return findings;
    }

    /** Whether another channel was heard for long between two times, and not merely first to return from a pause. */
    private static boolean othersWentOn(Readings wall, long after, long before, long allowed) {
        for (Trace other : wall.traces().values()) {
            long heard = 0;
            for (int i = other.indexAtOrAfter(after + 1); i < other.size() && other.millis()[i] < before; i++) {
                heard += Math.min(
                        allowed / 2, other.millis()[i] - (i == 0 ? after : Math.max(after, other.millis()[i - 1])));
                if (heard > allowed) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The median of a sample of the steps; an hour for a lone reading. */
    private static long usualStep(long[] millis) {
        int count = Math.min(STEPS_SAMPLED, millis.length - 1);
        if (count == 0) {
            return SHORTEST / 2;
        }
        long[] steps = new long[count];
        Arrays.setAll(steps, k -> {
            int i = (int) ((long) k * (millis.length - 1) / count);
            return millis[i + 1] - millis[i];
        });
        Arrays.sort(steps);
        return steps[count / 2];
    }
}
