package io.wallflux.thermal.fitting;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.WallModel;

/**
 * Finds the blocks that lie far from a fitted wall. The cause may be the plate, or the probe beside it, as when the sun
 * reaches either. A false temperature also warms the model, and the hours in which it cools again are no outliers, so
 * each residual is judged by whichever explanation leaves less of it.
 */
final class Outliers {
    /** With fewer blocks the median residual is too uncertain, by over 20 %, to judge any by. */
    private static final int FEWEST_BLOCKS = 30;

    /** Outliers come in runs of about this many blocks, which together must not weigh as much as one good block. */
    private static final double RUN_LENGTH = 4;

    private Outliers() {}

    /**
     * The variance to add, by face and block. It grows from zero, so that no block's weight jumps.
     *
     * @param sds how many robust standard deviations a residual may have
     */
    static double[][] variance(Evaluation<WallModel> wall, double sds) {
        double[][] expected =
                wall.model().data().fluxVarianceFromTemperatures(wall.response().system());
        double[][] sizes = wall.residuals();
        double[] limits = limits(wall, sizes, sds);
        for (int pass = 0; pass < 2; pass++) {
            sizes = smallest(wall, limits, expected);
            limits = limits(wall, sizes, sds);
        }
        double[][] variance = new double[2][wall.samples()];
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < variance[face].length; t++) {
                double beyond = beyond(sizes[face][t], limits[face], expected[face][t]);
                variance[face][t] = beyond > 0 ? RUN_LENGTH * beyond : 0;
            }
        }
        return variance;
    }

    /** By how much a squared residual exceeds the limit and two deviations of what the temperatures' errors give it. */
    private static double beyond(double residual, double limit, double expected) {
        return square(residual) - square(limit) - 4 * expected;
    }

    private static double[] limits(Evaluation<WallModel> wall, double[][] residuals, double sds) {
        double[] limits = new double[2];
        for (int face = 0; face < 2; face++) {
            limits[face] = wall.model().data().count(face) < FEWEST_BLOCKS
                    ? Double.POSITIVE_INFINITY
                    : sds
                            * Math.max(
                                    Statistics.robustRms(residuals[face]),
                                    2 * FluxNoise.leastSd(wall.model().data(), face));
        }
        return limits;
    }

    /** Each residual, or what is left of it if the outliers before it were false temperatures: whichever is less. */
    private static double[][] smallest(Evaluation<WallModel> wall, double[] limits, double[][] expected) {
        ModalSystem system = wall.response().system();
        double[][] sizes = Vectors.copy(wall.residuals());
        double[] state = new double[system.modes()];
        double[] errors = new double[2];
        for (int t = 0; t < wall.samples(); t++) {
            for (int face = 0; face < 2; face++) {
                double left = sizes[face][t] - dot(system.toOutput()[face], state);
                sizes[face][t] = Math.min(Math.abs(sizes[face][t]), Math.abs(left));
                double beyond = beyond(sizes[face][t], limits[face], expected[face][t]);
                double share = beyond > 0 ? Math.min(1, beyond / square(limits[face])) : 0;
                errors[face] = share > 0 ? share * left / system.direct()[face][face] : 0;
            }
            for (int k = 0; k < state.length; k++) {
                state[k] = system.decay()[k] * state[k]
                        + system.fromOld()[0][k] * errors[0]
                        + system.fromOld()[1][k] * errors[1];
            }
        }
        return sizes;
    }
}
