package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;

import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whether the residuals are the sensors' noise or something that the model lacks. Noise is Gaussian, steady and soon
 * forgotten, and averages out. A radiator, the sun or an open window leaves residuals with heavy tails, in bursts, that
 * last for hours, and those do not average out. One standard score for each sign makes the test.
 *
 * @param probability that the model is misspecified
 * @param misfit the slow residuals as a share of the flux, on the face that fits best
 */
record Misspecification(double probability, double misfit) {
    /** One wall in five is taken to be disturbed before its residuals are seen. A judgement. */
    private static final double PRIOR_ODDS = 0.25;

    /** The combined score to expect of a misspecified model: per root of a block, and at most. Judgements. */
    private static final double SCORE_PER_ROOT = 0.25;

    private static final double LARGEST_SCORE = 4;

    /** The correlation time that is estimated for plain noise of about an hour, and the spread of its log. */
    private static final double NOISE_HOURS = 1.2;

    private static final double NOISE_HOURS_SD = 0.45;

    /** A burst, such as a spell of sun, spans a few blocks. */
    private static final int BURST_LAGS = 3;

    static Misspecification of(LayeredFit fit) {
        Observations data = fit.data();
        NoiseLevels noise = fit.noise().levels();
        KalmanFilter unweighted = fit.filter(new FluxNoise(noise, new double[2][data.size()]));
        double[][] white = unweighted.whiten(fit.best().point().residuals());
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
            if (innovations.length > BURST_LAGS && Statistics.rms(innovations) > 0) {
                double slow = noise.value(face, CORRELATED);
                double lasting = Math.log(noise.value(face, CORRELATION_TIME) / NOISE_HOURS) / NOISE_HOURS_SD;
                score += tails(innovations) + bursts(innovations) + lasting;
                tests += 3;
                blocks += innovations.length;
                misfit = Math.min(misfit, slow / (Statistics.rms(fluxes) + slow));
            }
        }
        if (tests == 0) {
            return new Misspecification(PRIOR_ODDS / (1 + PRIOR_ODDS), 1);
        }
        double expected = Math.min(LARGEST_SCORE, SCORE_PER_ROOT * Math.sqrt(blocks));
        double logRatio = expected * (score / Math.sqrt(tests) - expected / 2);
        return new Misspecification(1 / (1 + Math.exp(-logRatio) / PRIOR_ODDS), misfit);
    }

    /** The log of the kurtosis over a Gaussian's, in standard errors. */
    private static double tails(double[] innovations) {
        double[] squares = Arrays.stream(innovations).map(Vectors::square).toArray();
        double kurtosis = square(Statistics.rms(squares) / Statistics.mean(squares));
        return Math.log(kurtosis / 3) * Math.sqrt(innovations.length / (24.0 / 9));
    }

    /** The autocorrelation of the innovations' sizes, in standard errors. */
    private static double bursts(double[] innovations) {
        double[] sizes = Arrays.stream(innovations).map(Math::abs).toArray();
        double mean = Statistics.mean(sizes);
        Arrays.setAll(sizes, t -> sizes[t] - mean);
        double products = 0;
        for (int lag = 1; lag <= BURST_LAGS; lag++) {
            for (int t = lag; t < sizes.length; t++) {
                products += sizes[t] * sizes[t - lag];
            }
        }
        return products / (dot(sizes, sizes) + Double.MIN_NORMAL) * Math.sqrt((double) sizes.length / BURST_LAGS);
    }
}
