package io.wallflux.thermal.field;

import java.util.Arrays;

/**
 * The bias from noise in the temperatures. The noise is in the fit's derivatives as well as its residuals, and a filter
 * that is held fixed during a step then favours walls that respond too little. The expected pull is minus half the
 * gradient of the log determinant of the fluxes' covariance, so one linearised step takes it out.
 */
final class Attenuation {
    private static final double NUDGE = 1e-2;
    private static final double SETTLED = 1e-7;

    private Attenuation() {}

    /** What to add to the logs of R, C and U. It is held within three standard deviations, where a line will do. */
    static double[] correction(Laplace fit, FluxNoise noise) {
        Wall wall = fit.wall();
        Observations data = wall.data();
        double[][] probes = new double[2][data.size()];
        for (int side = 0; side < 2; side++) {
            Arrays.fill(probes[side], data.probeVariance()[side]);
        }
        double base = noise.filter(data, wall.system(), probes, SETTLED).logDeterminant();
        double[] pull = new double[wall.point().length];
        for (int i = 0; i < wall.layout().size(); i++) {
            double[] nudged = wall.point().clone();
            nudged[i] += NUDGE;
            double other = noise.filter(data, wall.responseAt(nudged).system(), probes, SETTLED)
                    .logDeterminant();
            pull[i] = (other - base) / (2 * NUDGE);
        }
        double[] step = fit.precision().solve(pull);
        double scale = 1 / Math.max(1, Math.sqrt(Series.dot(step, pull)) / 3);
        return Arrays.stream(wall.totalSlopes())
                .mapToDouble(slope -> scale * Series.dot(slope, step))
                .toArray();
    }
}
