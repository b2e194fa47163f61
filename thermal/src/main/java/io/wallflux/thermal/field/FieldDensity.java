package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.C;
import static io.wallflux.thermal.field.Layout.R;

import io.wallflux.thermal.posterior.Density;
import java.util.Arrays;

/**
 * The best build's posterior, with the noise at its estimate and the initial state solved for. A point is the layout's
 * parameters and then two standard normal terms, which add to log R and log C what model choice and model error add to
 * the reported intervals. So a chain tests the Laplace approximation, and is comparable with the report.
 */
final class FieldDensity implements Density {
    /** No layer lies this far from the mode, in its log, and the modes could not be found if it did. */
    private static final double FARTHEST = 12;

    private final Wall wall;
    private final int size;
    private final double[] mode;
    private final double[][] covariance;
    private final double[] shift = new double[2];
    private final double[] extraSd = new double[2];

    FieldDensity(Fitted fitted) {
        wall = fitted.wall();
        size = wall.layout().size();
        mode = Arrays.copyOf(wall.layout().withinRanges(wall.point()), size + 2);
        Precision precision = new Laplace(wall).knowledge();
        covariance = new double[size + 2][size + 2];
        for (int k = 0; k < wall.point().length; k++) {
            double[] deviation = Arrays.copyOf(precision.deviation(k), size);
            for (int i = 0; i < size; i++) {
                Series.add(covariance[i], deviation[i], deviation);
            }
        }
        for (int total : new int[] {R, C}) {
            covariance[size + total][size + total] = 1;
            shift[total] = fitted.logs()[total] - wall.totals()[total];
            double curvature = precision.variance(wall.totalSlopes()[total]);
            extraSd[total] = Math.sqrt(Math.max(0, Series.square(fitted.sds()[total]) - curvature));
        }
    }

    @Override
    public double[] mode() {
        return mode.clone();
    }

    @Override
    public double[][] covariance() {
        return Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public double logDensity(double[] point) {
        for (int i = 0; i < size; i++) {
            if (!(Math.abs(point[i] - mode[i]) < FARTHEST)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        if (!wall.layout().isWithinRanges(point)) {
            return Double.NEGATIVE_INFINITY;
        }
        return -wall.at(point).cost() - Series.dot(point, point, size, size + 2) / 2;
    }

    @Override
    public double r(double[] point) {
        return total(point, R);
    }

    @Override
    public double c(double[] point) {
        return total(point, C);
    }

    private double total(double[] point, int total) {
        return Math.exp(wall.layout().totals(point)[total] + shift[total] + extraSd[total] * point[size + total]);
    }
}
