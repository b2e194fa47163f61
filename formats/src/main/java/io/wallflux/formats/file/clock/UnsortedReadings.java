package io.wallflux.formats.file.clock;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One channel's readings in the order of the file's rows. The arrays are changed in place.
 *
 * @param values NaN for a reading that has been dropped
 * @param repeatedHour the readings whose local time occurs twice, as daylight saving ends
 */
public record UnsortedReadings(long[] millis, double[] values, int[] lines, BitSet repeatedHour) {
    private static final int STEPS_SAMPLED = 1001; // Ample for a median, without sorting every step.

    int size() {
        return millis.length;
    }

    /** The time from the reading before to this one. */
    long step(int i) {
        return millis[i] - millis[i - 1];
    }

    /** How many steps go forward (sign 1) or back (sign -1). */
    int steps(int sign) {
        int count = 0;
        for (int i = 1; i < size(); i++) {
            count += Long.signum(step(i)) == sign ? 1 : 0;
        }
        return count;
    }

    /** The median of a sample of the forward steps; 0 if there are none. */
    long medianStep() {
        int stride = Math.max(1, steps(1) / STEPS_SAMPLED);
        long[] sample = new long[2 * STEPS_SAMPLED];
        int count = 0;
        for (int i = 1, seen = 0; i < size() && count < sample.length; i++) {
            if (step(i) > 0 && seen++ % stride == 0) {
                sample[count++] = step(i);
            }
        }
        Arrays.sort(sample, 0, count);
        return sample[Math.max(0, count - 1) / 2];
    }

    void reverse() {
        for (int i = 0, j = size() - 1; i < j; i++, j--) {
            swap(i, j);
        }
    }

    private void swap(int i, int j) {
        long time = millis[i];
        millis[i] = millis[j];
        millis[j] = time;
        double value = values[i];
        values[i] = values[j];
        values[j] = value;
        int line = lines[i];
        lines[i] = lines[j];
        lines[j] = line;
        boolean repeated = repeatedHour.get(i);
        repeatedHour.set(i, repeatedHour.get(j));
        repeatedHour.set(j, repeated);
    }
}
