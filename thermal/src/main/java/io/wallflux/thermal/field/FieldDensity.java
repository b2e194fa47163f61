package io.wallflux.thermal.field;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import java.util.Arrays;

/**
 * The best construction's posterior, with the noise at its estimate and the initial state solved for. A point is the
 * model's parameters and then two standard normal terms, which add to log R and log C what model choice and model error
 * add to the reported intervals. So a chain tests the Laplace approximation, and is comparable with the report.
 */
final class FieldDensity implements Density {
    private final StoredFit stored;
    private final Laplace<WallModel> fit;
    private final int size;
    private final double[] mode;

    FieldDensity(StoredFit stored) {
        this.stored = stored;
        fit = new Laplace<>(stored.wall());
        size = fit.point().parameters().length;
        mode = Arrays.copyOf(fit.model().withinRanges(fit.point().parameters()), size + 2);
    }

    @Override
    public double[] mode() {
        return mode.clone();
    }

    @Override
    public double[][] covariance() {
        double[][] covariance = new double[size + 2][size + 2];
        for (int k = 0; k < fit.jacobian().length; k++) {
            double[] deviation = Arrays.copyOf(fit.precision().deviation(k), size);
            for (int i = 0; i < size; i++) {
                Vectors.add(covariance[i], deviation[i], deviation);
            }
        }
        covariance[size][size] = 1;
        covariance[size + 1][size + 1] = 1;
        return covariance;
    }

    @Override
    public double logDensity(double[] point) {
        try {
            double cost =
                    fit.model().isWithinRanges(point) ? fit.point().at(point).cost() : Double.POSITIVE_INFINITY;
            return -cost - (square(point[size]) + square(point[size + 1])) / 2;
        } catch (ArithmeticException noResponse) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    @Override
    public double r(double[] point) {
        return value(LOG_R, point, point[size]);
    }

    @Override
    public double c(double[] point) {
        return value(LOG_C, point, point[size + 1]);
    }

    private double value(WallProperty property, double[] point, double normalTerm) {
        double shift = stored.mean(property) - fit.value(property);
        double addedSd = Math.sqrt(Math.max(0, square(stored.sd(property)) - fit.variance(property)));
        return Math.exp(property.of(fit.model(), point) + shift + addedSd * normalTerm);
    }
}
