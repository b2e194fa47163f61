package io.wallflux.thermal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
        Draws draws = new Draws(values);
        Draws.Axis axis = draws.axis(BINS, 0.05);
        int[] counts = new int[BINS];
        for (double value : values) {
            double position = axis.position(value);
            if (position >= 0 && position < BINS) {
                counts[(int) position]++;
            }
        }
        List<Bin> histogram = IntStream.range(0, BINS)
                .mapToObj(bin -> {
                    double middle = axis.value(bin + 0.5);
                    return new Bin(
                            middle,
                            counts[bin] / (values.length * axis.width()),
                            normal(middle, laplaceMean, laplaceSd));
                })
                .toList();
        Mixing mixing = Mixing.of(chains);
        return new Marginal(
                draws.mean(),
                draws.sd(),
                draws.quantile(0.025),
                draws.quantile(0.975),
                mixing.effectiveSize(),
                mixing.rHat(),
                laplaceMean,
                laplaceSd,
                histogram);
    }

    private static double normal(double x, double mean, double sd) {
        return sd > 0 ? Math.exp(-0.5 * Math.pow((x - mean) / sd, 2)) / (sd * Math.sqrt(2 * Math.PI)) : 0;
    }
}
