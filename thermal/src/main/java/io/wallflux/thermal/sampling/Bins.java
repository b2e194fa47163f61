package io.wallflux.thermal.sampling;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Even bins along one quantity. */
record Bins(double start, double width) {
    /** Bins for the central 99.9 % of the values, with a margin as a fraction of their span on each side. */
    static Bins over(double[] values, int count, double margin) {
        double low = quantile(values, 0.0005);
        double high = quantile(values, 0.9995);
        double span = high > low ? high - low : 1e-6 * Math.max(1e-6, Math.abs(low));
        return new Bins(low - margin * span, span * (1 + 2 * margin) / count);
    }

    /** Linear between the sorted values, as R and NumPy have it. */
    static double quantile(double[] values, double probability) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, 100 * probability);
    }

    /** Where a value lies, in bins from the start. */
    double position(double value) {
        return (value - start) / width;
    }

    double value(double position) {
        return start + position * width;
    }
}
