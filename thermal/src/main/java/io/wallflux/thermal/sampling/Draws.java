package io.wallflux.thermal.sampling;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The moments and quantiles of a sample of one quantity. */
final class Draws {
    private final double[] sorted;

    Draws(double[] values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    double mean() {
        return StatUtils.mean(sorted);
    }

    double sd() {
        return Math.sqrt(StatUtils.variance(sorted));
    }

    /** Linear between the sorted values, as R and NumPy have it. */
    double quantile(double share) {
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** Even bins that hold all but the furthest draws, with a margin as a fraction of their span on each side. */
    Axis axis(int bins, double margin) {
        double low = quantile(0.0005);
        double high = quantile(0.9995);
        double span = high > low ? high - low : 1e-6 * Math.max(1e-6, Math.abs(low));
        return new Axis(low - margin * span, span * (1 + 2 * margin) / bins, bins);
    }

    record Axis(double start, double width, int bins) {
        /** Where a value lies, in bins from the start. */
        double position(double value) {
            return (value - start) / width;
        }

        /** The value at a position. */
        double value(double position) {
            return start + position * width;
        }
    }
}
