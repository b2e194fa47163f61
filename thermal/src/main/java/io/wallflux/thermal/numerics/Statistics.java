package io.wallflux.thermal.numerics;

import static io.wallflux.thermal.numerics.Vectors.square;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Summaries of a series in which NaN marks a missing value. Each is zero for a series with no values. */
public final class Statistics {
    /** The standard normal's 97.5th percentile, which gives a 95 % interval. */
    public static final double Z95 = 1.959964;

    /** The median of |x| for a standard normal x. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    private Statistics() {}

    public static double[] present(double[] values) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                kept[count++] = value;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    public static double mean(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return count == 0 ? 0 : sum / count;
    }

    public static double rms(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value * value;
                count++;
            }
        }
        return count == 0 ? 0 : Math.sqrt(sum / count);
    }

    public static double sd(double[] values) {
        return Math.sqrt(Math.max(0, square(rms(values)) - square(mean(values))));
    }

    /** The scatter about zero, from the median: outliers do not move it. */
    public static double robustRms(double[] values) {
        double[] sizes = present(values);
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(sizes[i]);
        }
        return sizes.length == 0 ? 0 : new KthSelector().select(sizes, null, sizes.length / 2) / MEDIAN_DEVIATION;
    }
}
