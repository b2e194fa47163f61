package io.wallflux.thermal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.function.Gaussian;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One quantity's posterior from the chains, beside Laplace's Gaussian.
 *
 * @param low with {@code high}, the central 95 % interval
 * @param effectiveSize how many independent draws the chains are worth
 * @param rHat near one if the chains agree
 */
public record Marginal(
        double mean,
        double sd,
        double low,
        double high,
        double effectiveSize,
        double rHat,
        double laplaceMean,
        double laplaceSd,
        List<Bin> histogram) {
    private static final int BINS = 40;

    /**
     * One of a histogram's even bins.
     *
     * @param value its middle
     * @param density of the draws
     * @param laplace the density of Laplace's Gaussian
     */
    public record Bin(double value, double density, double laplace) {}

    public Marginal {
        histogram = List.copyOf(histogram);
    }

    static Marginal of(double[][] chains, double laplaceMean, double laplaceSd) {
        double[] values = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        Bins axis = Bins.over(values, BINS, 0.05);
        int[] counts = new int[BINS];
        for (double value : values) {
            double position = axis.position(value);
            if (position >= 0 && position < BINS) {
                counts[(int) position]++;
            }
        }
        UnivariateFunction laplace = laplaceSd > 0 ? new Gaussian(laplaceMean, laplaceSd) : x -> 0;
        List<Bin> histogram = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            double middle = axis.value(bin + 0.5);
            histogram.add(new Bin(middle, counts[bin] / (values.length * axis.width()), laplace.value(middle)));
        }
        Mixing mixing = Mixing.of(chains);
        return new Marginal(
                StatUtils.mean(values),
                Math.sqrt(StatUtils.variance(values)),
                Bins.quantile(values, 0.025),
                Bins.quantile(values, 0.975),
                mixing.effectiveSize(),
                mixing.rHat(),
                laplaceMean,
                laplaceSd,
                histogram);
    }
}
