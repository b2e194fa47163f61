package io.wallflux.thermal.field;

import io.wallflux.thermal.conduction.ModalSystem;
import io.wallflux.thermal.likelihood.KalmanFilter;
import io.wallflux.thermal.likelihood.Noise;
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

    private static final double OUTLIER_SDS = 3;
    private static final int FEWEST_FOR_OUTLIERS = 30;

    /** Outliers come in runs, which must not add up to one good block. */
    private static final double OUTLIER_RUN = 4;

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

    /** Takes each residual's square beyond three robust standard deviations as that block's own variance. */
    FluxNoise withOutliersOf(Wall wall) {
        double[][] found = new double[2][wall.data().size()];
        for (int face = 0; face < 2; face++) {
            double[] residuals = wall.residuals()[face];
            if (wall.data().count(face) >= FEWEST_FOR_OUTLIERS) {
                double least = NoiseFit.leastSd(wall.data(), face);
                double limit = OUTLIER_SDS * Math.max(Series.robustRms(residuals), 2 * least);
                for (int t = 0; t < residuals.length; t++) {
                    double beyond = Series.square(residuals[t]) - limit * limit - 4 * wall.boundaryNoise(face, t);
                    found[face][t] = beyond > 0 ? OUTLIER_RUN * beyond : 0;
                }
            }
        }
        return new FluxNoise(logs, found);
    }

    /**
     * The filter for this noise. An outlier may as well come from the probe beside the plate, as when the sun reaches
     * it, so that side's temperature is doubted too.
     */
    KalmanFilter filter(Observations data, ModalSystem system) {
        double[][] boundary = Series.copy(data.boundaryVariance());
        double[][] flux = new double[2][data.size()];
        double[] slowVariance = new double[2];
        double[] slowDecay = new double[2];
        for (int face = 0; face < 2; face++) {
            if (!data.has(face)) {
                Arrays.fill(flux[face], Double.POSITIVE_INFINITY);
                continue;
            }
            double white = Series.square(value(face, WHITE));
            double perKelvin = Series.square(system.direct()[face][face]);
            for (int t = 0; t < data.size(); t++) {
                flux[face][t] = Double.isNaN(data.fluxes()[face][t])
                        ? Double.POSITIVE_INFINITY
                        : white * data.thinning()[face][t] + excess[face][t];
                boundary[face][t] += Math.min(100, excess[face][t] / perKelvin);
            }
            slowVariance[face] = Series.square(value(face, SLOW));
            slowDecay[face] = Math.exp(-data.span().stepSeconds() / (3600 * value(face, HOURS)));
        }
        return new KalmanFilter(system, new Noise(boundary, flux, slowVariance, slowDecay), SETTLED);
    }
}
