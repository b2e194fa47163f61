package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Trace;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a sensor that reports only when its value has moved by a deadband. Its readings come at uneven times, by
 * steps of about one size, and repeat a value only as a heartbeat, after its longest pauses. A logger that loses
 * readings fails that: if it is fine its steps are of every size, and if it is coarse it repeats itself at any time.
 */
final class OnChangeReporting {
    /** The longest hold that a user can set. */
    static final Duration LONGEST_HOLD = Duration.ofDays(1);

    private static final int FEWEST_CHANGES = 5;
    private static final double UNEVEN = 1.5; // Long pauses to short ones: more than jitter explains.
    private static final double ONE_SIZE = 2.1; // A polled value overshoots its deadband, up to a second step.
    private static final double MOST_EARLY_REPEATS = 0.02; // As after a restart.
    private static final int TIMES_LONG_PAUSE = 4; // Beyond this a pause is likelier an outage than a calm.
    private static final long HOUR = 3_600_000;

    private OnChangeReporting() {}

    /** How long its values hold, in whole hours; null if it is not such a sensor. */
    static @Nullable Duration hold(Trace trace) {
        long[] millis = trace.millis();
        double[] values = trace.values();
        if (values.length <= FEWEST_CHANGES) {
            return null;
        }
        long[] pauses = new long[values.length - 1];
        Arrays.setAll(pauses, i -> millis[i + 1] - millis[i]);
        Arrays.sort(pauses);
        long longPause = pauses[pauses.length * 9 / 10];
        if (longPause < UNEVEN * pauses[pauses.length / 4]) {
            return null;
        }
        double[] steps = new double[pauses.length];
        int changes = 0;
        int earlyRepeats = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] != values[i - 1]) {
                steps[changes++] = Math.abs(values[i] - values[i - 1]);
            } else if (UNEVEN * (millis[i] - millis[i - 1]) <= longPause) {
                earlyRepeats++;
            }
        }
        if (changes < FEWEST_CHANGES || earlyRepeats > MOST_EARLY_REPEATS * changes) {
            return null;
        }
        Arrays.sort(steps, 0, changes);
        double largestUsualStep = ONE_SIZE * steps[changes / 20];
        if (steps[changes * 3 / 4] > largestUsualStep) {
            return null;
        }
        // A pause that ends in a usual step shows that the value had held throughout.
        long longest = 0;
        for (int i = 1; i < values.length; i++) {
            long pause = millis[i] - millis[i - 1];
            if (Math.abs(values[i] - values[i - 1]) <= largestUsualStep) {
                longest = Math.max(longest, Math.min(pause, TIMES_LONG_PAUSE * longPause));
            }
        }
        return Duration.ofHours(Math.min(LONGEST_HOLD.toHours(), (longest + HOUR - 1) / HOUR));
    }
}
