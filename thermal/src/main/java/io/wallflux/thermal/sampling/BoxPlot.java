package io.wallflux.thermal.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tukey's summary of a sample.
 *
 * @param lowWhisker with {@code highWhisker}, the furthest values within 1.5 interquartile ranges of the box
 * @param outliers the values beyond the whiskers
 */
public record BoxPlot(
        double mean,
        double sd,
        double lowWhisker,
        double lowerQuartile,
        double median,
        double upperQuartile,
        double highWhisker,
        List<Double> outliers) {
    public BoxPlot {
        outliers = List.copyOf(outliers);
    }

    /** Summarises two values or more. */
    public static BoxPlot of(double[] values) {

        double lower = Bins.quantile(values, 0.25);
        double upper = Bins.quantile(values, 0.75);
        double fence = 1.5 * (upper - lower);
        double low = Arrays.stream(values).filter(x -> x >= lower - fence).min().orElseThrow();
        double high =
                Arrays.stream(values).filter(x -> x <= upper + fence).max().orElseThrow();
        List<Double> outliers = Arrays.stream(values)
                .filter(x -> x < low || x > high)
                .sorted()
                .boxed()
                .toList();
        double sd = Math.sqrt(StatUtils.variance(values));
        return new BoxPlot(StatUtils.mean(values), sd, low, lower, Bins.quantile(values, 0.5), upper, high, outliers);
    }
}
