package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Series.square;

import io.wallflux.thermal.statespace.ModalSystem;

/**
 * Finds the blocks that lie far from a fitted wall. The cause may be the plate, or the probe beside it, as when the sun
 * reaches either. A false temperature also warms the model, and the hours in which it cools again are no outliers, so
 * each residual is judged by the kinder of the two explanations.
 */
final class Outliers {
    private static final int FEWEST_BLOCKS = 30;

    /** Outliers come in runs, which must not add up to one good block. */
    private static final double RUN = 4;

    private Outliers() {}

    /**
     * The variance to add, by face and block. It grows from zero, so that no block's weight jumps.
     *
     * @param sds how many robust standard deviations a residual may have
     */
    static double[][] excess(Wall wall, double sds) {
        double[][] expected = wall.boundaryNoise();
        double[][] sizes = wall.residuals();
        double[] limits = limits(wall, sizes, sds);
        for (int pass = 0; pass < 2; pass++) {
            sizes = kindest(wall, limits, expected);
            limits = limits(wall, sizes, sds);
        }
        double[][] excess = new double[2][wall.data().size()];
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < excess[face].length; t++) {
                double beyond = beyond(sizes[face][t], limits[face], expected[face][t]);
                excess[face][t] = beyond > 0 ? RUN * beyond : 0;
            }
        }
        return excess;
    }

    private static double beyond(double residual, double limit, double expected) {
        return square(residual) - square(limit) - 4 * expected;
    }

    private static double[] limits(Wall wall, double[][] residuals, double sds) {
        double[] limits = new double[2];
        for (int face = 0; face < 2; face++) {
            limits[face] = wall.data().count(face) < FEWEST_BLOCKS
                    ? Double.POSITIVE_INFINITY
                    : sds * Math.max(Series.robustRms(residuals[face]), 2 * NoiseFit.leastSd(wall.data(), face));
        }
        return limits;
    }

    /** Each residual, or what is left of it if the outliers before it were false temperatures: whichever is less. */
    private static double[][] kindest(Wall wall, double[] limits, double[][] expected) {
        ModalSystem system = wall.system();
        double[][] sizes = Series.copy(wall.residuals());
        double[] state = new double[system.modes()];
        double[] errors = new double[2];
        for (int t = 0; t < wall.data().size(); t++) {
            for (int face = 0; face < 2; face++) {
                double left = sizes[face][t] - Series.dot(system.toOutput()[face], state);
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
