package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.statespace.NoiseModel;

/**
 * Each face's flux noise: a white part, a correlated part, and more on blocks that are outliers.
 *
 * @param levels standard deviations in a block, W/m², and correlation times in hours
 * @param outlierVariance by face and block, what is added to an outlier's, (W/m²)²
 */
public record FluxNoise(NoiseLevels levels, double[][] outlierVariance) {
    /** Slower noise than this could absorb the mean flux, and R with it. A judgement: an eighth of the daily cycle. */
    private static final double LONGEST_HOURS_IN_FIT = 3;

    /** The most that an outlier adds to the variance of a temperature, K²: sun warms a probe by about 10 K. */
    private static final double LARGEST_PROBE_VARIANCE = 100;

    /** The filter's gain is reused once it changes by less, which is far below the noise levels' own uncertainty. */
    private static final double SETTLED = 1e-5;

    /** Generous noise for a first fit: a tenth of the flux and 0.1 W/m², correlated over an hour, and half that white. */
    public static FluxNoise generous(Observations data) {
        NoiseLevels levels = new NoiseLevels((face, part) -> part == CORRELATION_TIME
                ? 0
                : Math.log((0.1 * Statistics.robustRms(data.fluxes()[face]) + 0.1) / (part == WHITE ? 2 : 1)));
        return new FluxNoise(levels, new double[2][data.size()]);
    }

    /** No model of a wall is trusted more closely than 0.2 % of the flux and 0.002 W/m², about the solver's own error. */
    public static double leastSd(Observations data, int face) {
        return 0.002 * Math.abs(Statistics.mean(data.fluxes()[face])) + 0.002;
    }

    /** With the correlation time cut to what a fit allows, and the same change from one block to the next. */
    public FluxNoise truncated() {
        return new FluxNoise(
                new NoiseLevels((face, part) -> {
                    double cut = Math.max(0, levels.log(face, CORRELATION_TIME) - Math.log(LONGEST_HOURS_IN_FIT));
                    return levels.log(face, part) - (part == WHITE ? 0 : part == CORRELATED ? cut / 2 : cut);
                }),
                outlierVariance);
    }

    /**
     * The filter for this noise. An outlier may as well come from the probe beside the plate, as when the sun reaches
     * it, so that side's temperature gets the variance that would explain it too.
     */
    public KalmanFilter filter(Observations data, ModalSystem system) {
        double[][] temperature = Vectors.copy(data.temperatureVariance());
        for (int face = 0; face < 2; face++) {
            double perKelvin = square(system.direct()[face][face]);
            for (int t = 0; t < data.size(); t++) {
                temperature[face][t] += Math.min(LARGEST_PROBE_VARIANCE, outlierVariance[face][t] / perKelvin);
            }
        }
        return filter(data, data.forErrors(system, system), temperature, SETTLED);
    }

    /** The filter for this flux noise and the given variances of the temperatures. */
    public KalmanFilter filter(Observations data, ModalSystem system, double[][] temperature, double tolerance) {
        double[][] flux = new double[2][data.size()];
        double[] variance = new double[2];
        double[] decay = new double[2];
        for (int face = 0; face < 2; face++) {
            double white = square(levels.value(face, WHITE));
            for (int t = 0; t < data.size(); t++) {
                flux[face][t] = Double.isNaN(data.fluxes()[face][t])
                        ? Double.POSITIVE_INFINITY
                        : white * data.noiseFactor()[face][t] + outlierVariance[face][t];
            }
            variance[face] = data.has(face) ? square(levels.value(face, CORRELATED)) : 0;
            decay[face] = Math.exp(-data.span().stepSeconds() / (3600 * levels.value(face, CORRELATION_TIME)));
        }
        return new KalmanFilter(
                system, new NoiseModel(temperature, flux, variance, decay, data.processes()), tolerance);
    }
}
