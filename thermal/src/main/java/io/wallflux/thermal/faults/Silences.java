package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Exclusion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.KthSelector;

/**
 * Finds where a channel stopped reporting while others of its wall went on. A pause of all of them is no fault, and
 * nor is a span in which the channel is excluded.
 */
final class Silences {
    // Judgements: longer than a network drops out for, and than a few lost messages explain.
    private static final long SHORTEST = 2 * 3_600_000;
    private static final int READINGS_MISSED = 5;
    private static final int STEPS_SAMPLED = 31; // Enough for a median, in constant time.

    private Silences() {}

    static void report(Trace trace, Readings wall, long usualPause, List<Exclusion> exclusions, FaultCollector faults) {
        long[] millis = trace.millis();
        long allowed = Math.max(Math.max(SHORTEST, usualPause), READINGS_MISSED * medianInterval(millis));
        long newest = wall.last().toEpochMilli();
        for (int i = 0; i < millis.length; i++) {
            boolean last = i == millis.length - 1;
            long next = last ? newest : millis[i + 1];
            if (next - millis[i] > allowed) {
                for (Gap gap : outside(exclusions, new Gap(millis[i], next))) {
                    boolean ongoing = last && gap.end == newest;
                    if (gap.end - gap.start > allowed
                            && othersReported(wall, gap.start, ongoing ? newest + 1 : gap.end, allowed)) {
                        faults.report(Fault.Kind.SILENT, gap.start, gap.end, 0, ongoing);
                    }
                }
            }
        }
    }

    private record Gap(long start, long end) {}

    /** The parts of a gap that no exclusion covers. */
    private static List<Gap> outside(List<Exclusion> exclusions, Gap whole) {
        List<Gap> parts = List.of(whole);
        for (Exclusion exclusion : exclusions) {
            long from =
                    exclusion.from() == null ? Long.MIN_VALUE : exclusion.from().toEpochMilli();
            long to = exclusion.to() == null ? Long.MAX_VALUE : exclusion.to().toEpochMilli();
            parts = parts.stream()
                    .flatMap(gap -> Stream.of(
                            new Gap(gap.start, Math.min(gap.end, from)), new Gap(Math.max(gap.start, to), gap.end)))
                    .filter(gap -> gap.start < gap.end)
                    .toList();
        }
        return parts;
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
