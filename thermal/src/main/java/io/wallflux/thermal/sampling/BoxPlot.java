package io.wallflux.thermal.sampling;

import java.util.Arrays;
import java.util.List;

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
        Draws draws = new Draws(values);
        double lower = draws.quantile(0.25);
        double upper = draws.quantile(0.75);
        double reach = 1.5 * (upper - lower);
        double low = Arrays.stream(values).filter(x -> x >= lower - reach).min().orElseThrow();
        double high =
                Arrays.stream(values).filter(x -> x <= upper + reach).max().orElseThrow();
        List<Double> outliers = Arrays.stream(values)
                .filter(x -> x < low || x > high)
                .sorted()
                .boxed()
                .toList();
        return new BoxPlot(draws.mean(), draws.sd(), low, lower, draws.quantile(0.5), upper, high, outliers);
    }
}
