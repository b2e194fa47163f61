package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Series.square;

import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whether the residuals are the sensors' noise or something that the model lacks. Noise is Gaussian, steady and soon
 * forgotten, and averages out. A radiator, the sun or an open window leaves residuals with heavy tails, in bursts, that
 * last for hours, and those do not average out. One standard score for each sign makes the test.
 *
 * @param probability that the model is incomplete
 * @param misfit the slow residuals as a share of the flux, on the face that fits best
 */
record Incompleteness(double probability, double misfit) {
    private static final double PRIOR_ODDS = 0.25;

    /** The combined score to expect of an incomplete model: per root of a block, and at most. */
    private static final double SCORE_PER_ROOT = 0.25;

    private static final double LARGEST_SCORE = 4;
    private static final double NOISE_HOURS = 1.2;
    private static final double NOISE_HOURS_SD = 0.45;
    private static final int BURST_LAGS = 3;

    static Incompleteness of(Wall wall, FluxNoise noise) {
        Observations data = wall.data();
        KalmanFilter unweighted = noise.withExcess(new double[2][data.size()]).filter(data, wall.system());
        double[][] white = unweighted.whiten(wall.residuals());
        double score = 0;
        int tests = 0;
        int blocks = 0;
        double misfit = Double.POSITIVE_INFINITY;
        for (int face = 0; face < 2; face++) {
            double[] fluxes = data.fluxes()[face];
            double[] all = white[face];
            double[] innovations = IntStream.range(1, data.size())
                    .filter(t -> !Double.isNaN(fluxes[t]))
                    .mapToDouble(t -> all[t])
                    .toArray();
            if (innovations.length > BURST_LAGS && Series.rms(innovations) > 0) {
                double slow = noise.value(face, FluxNoise.SLOW);
                double lasting = Math.log(noise.value(face, FluxNoise.HOURS) / NOISE_HOURS) / NOISE_HOURS_SD;
                score += tails(innovations) + bursts(innovations) + lasting;
                tests += 3;
                blocks += innovations.length;
                misfit = Math.min(misfit, slow / (Series.rms(fluxes) + slow));
            }
        }
        if (tests == 0) {
            return new Incompleteness(PRIOR_ODDS / (1 + PRIOR_ODDS), 1);
        }
        double expected = Math.min(LARGEST_SCORE, SCORE_PER_ROOT * Math.sqrt(blocks));
        double logRatio = expected * (score / Math.sqrt(tests) - expected / 2);
        return new Incompleteness(1 / (1 + Math.exp(-logRatio) / PRIOR_ODDS), misfit);
    }

    /** The log of the kurtosis over a Gaussian's, in standard errors. */
    private static double tails(double[] innovations) {
        double[] squares = Arrays.stream(innovations).map(Series::square).toArray();
        double kurtosis = square(Series.rms(squares) / Series.mean(squares));
        return Math.log(kurtosis / 3) * Math.sqrt(innovations.length / (24.0 / 9));
    }

    /** The autocorrelation of the innovations' sizes, in standard errors. */
    private static double bursts(double[] innovations) {
        double[] sizes = Arrays.stream(innovations).map(Math::abs).toArray();
        double mean = Series.mean(sizes);
        Arrays.setAll(sizes, t -> sizes[t] - mean);
        double products = 0;
        for (int lag = 1; lag <= BURST_LAGS; lag++) {
            for (int t = lag; t < sizes.length; t++) {
                products += sizes[t] * sizes[t - lag];
            }
        }
        return products
                / (Series.dot(sizes, sizes) + Double.MIN_NORMAL)
                * Math.sqrt((double) sizes.length / BURST_LAGS);
    }
}
