package io.wallflux.thermal.field;

import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.statespace.NoiseModel;
import java.util.Arrays;

/**
 * Each face's flux noise: a white part, a slow part with a correlation time, and more on blocks that are outliers.
 *
 * @param logs by face, the logs of the white part's standard deviation in a block, of the slow part's, both in W/m², and
 *     of the correlation time in hours
 * @param excess by face and block, the variance that is added to an outlier, (W/m²)²
 */
record FluxNoise(double[][] logs, double[][] excess) {
    static final int WHITE = 0;
    static final int SLOW = 1;
    static final int HOURS = 2;

    /** Slower noise than this could swallow the mean flux, and R with it. */
    private static final double LONGEST_HOURS_IN_FIT = 3;

    /** The most that an outlier adds to the variance of a temperature, K². */
    private static final double MOST_DOUBT = 100;

    private static final double SETTLED = 1e-5;

    /** Generous noise for a first fit: a tenth of the flux. */
    static FluxNoise rough(Observations data) {
        double[][] logs = new double[2][];
        for (int face = 0; face < 2; face++) {
            double sd = 0.1 * Series.robustRms(data.fluxes()[face]) + 0.1;
            logs[face] = new double[] {Math.log(sd / 2), Math.log(sd), 0};
        }
        return new FluxNoise(logs, new double[2][data.size()]);
    }

    double value(int face, int part) {
        return Math.exp(logs[face][part]);
    }

    /** The same noise from one block to the next, but forgetting within the time that a fit allows. */
    FluxNoise shortened() {
        double[][] shortened = Series.copy(logs);
        for (double[] face : shortened) {
            double cut = Math.max(0, face[HOURS] - Math.log(LONGEST_HOURS_IN_FIT));
            face[HOURS] -= cut;
            face[SLOW] -= cut / 2;
        }
        return new FluxNoise(shortened, excess);
    }

    FluxNoise withExcess(double[][] other) {
        return new FluxNoise(logs, other);
    }

    /**
     * The filter for this noise. An outlier may as well come from the probe beside the plate, as when the sun reaches
     * it, so that side's temperature is doubted too.
     */
    KalmanFilter filter(Observations data, ModalSystem system) {
        double[][] boundary = Series.copy(data.boundaryVariance());
        for (int face = 0; face < 2; face++) {
            double perKelvin = Series.square(system.direct()[face][face]);
            for (int t = 0; t < data.size(); t++) {
                boundary[face][t] += Math.min(MOST_DOUBT, excess[face][t] / perKelvin);
            }
        }
        return filter(data, system, boundary, SETTLED);
    }

    /** The filter for this flux noise and the given variances of the temperatures. */
    KalmanFilter filter(Observations data, ModalSystem system, double[][] boundary, double tolerance) {
        double[][] flux = new double[2][data.size()];
        double[] slowVariance = new double[2];
        double[] slowDecay = new double[2];
        for (int face = 0; face < 2; face++) {
            if (!data.has(face)) {
                Arrays.fill(flux[face], Double.POSITIVE_INFINITY);
                continue;
            }
            double white = Series.square(value(face, WHITE));
            for (int t = 0; t < data.size(); t++) {
                flux[face][t] = Double.isNaN(data.fluxes()[face][t])
                        ? Double.POSITIVE_INFINITY
                        : white * data.thinning()[face][t] + excess[face][t];
            }
            slowVariance[face] = Series.square(value(face, SLOW));
            slowDecay[face] = Math.exp(-data.span().stepSeconds() / (3600 * value(face, HOURS)));
        }
        return new KalmanFilter(system, new NoiseModel(boundary, flux, slowVariance, slowDecay), tolerance);
    }
}
