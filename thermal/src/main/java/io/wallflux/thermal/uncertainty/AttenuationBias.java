package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.Arrays;

/**
 * The errors-in-variables bias from noise in the temperatures. The noise is in the fit's derivatives as well as its
 * residuals, and a filter that is held fixed during a step then favours walls that respond too little. The cost's
 * gradient is off by −g on average, where g = ½·∂(log det S)/∂θ, so the step H⁻¹·g takes the bias out.
 */
final class AttenuationBias {
    /** The step of forward differences, and the filter's tolerance, which must be far smaller for them to be smooth. */
    private static final double STEP = 1e-2;

    private static final double SETTLED = 1e-7;

    /** The correction is held within so many standard deviations, beyond which the linearisation is not trusted. */
    private static final double LARGEST_SDS = 3;

    private AttenuationBias() {}

    /** What to add to the parameters. */
    static double[] correction(Laplace<WallModel> fit, FluxNoise noise) {
        Observations data = fit.model().data();
        double[][] probes = new double[2][data.size()];
        for (int side = 0; side < 2; side++) {
            Arrays.fill(probes[side], data.probeVariance()[side]);
        }
        ModalSystem wall = fit.point().response().system();
        double base = ofProbes(noise, data, data.forErrors(wall, wall), probes);
        double[] gradient = new double[fit.point().parameters().length];
        for (int i = 0; i < gradient.length; i++) {
            ModalSystem moved =
                    data.forErrors(fit.point().responseAfter(i, STEP).system(), wall);
            gradient[i] = (ofProbes(noise, data, moved, probes) - base) / (2 * STEP);
        }
        double[] step = fit.boundedPrecision().solve(gradient);
        return Vectors.times(1 / Math.max(1, Math.sqrt(dot(gradient, step)) / LARGEST_SDS), step);
    }

    /**
     * The part of log det S that the probes' noise adds. Fluctuations of the forcing are no errors of measurement: the
     * derivatives do not hold them, so they bias nothing.
     */
    private static double ofProbes(FluxNoise noise, Observations data, ModalSystem wall, double[][] probes) {
        double without = data.forcing().fluctuations().isEmpty()
                ? 0
                : noise.filter(data, wall, new double[2][data.size()], SETTLED).logDeterminant();
        return noise.filter(data, wall, probes, SETTLED).logDeterminant() - without;
    }
}
