package io.wallflux.thermal.field;

import io.wallflux.thermal.statespace.KalmanFilter;

/** The normal posterior of a wall that is linearised at its point, under any noise: the Gauss-Newton model. */
final class Laplace {
    private final Wall wall;
    private final double[][][] columns;
    private final double[][] residuals;
    private final double[][] priorSlopes;
    private final double[][] prior;
    private final double[][] curvature;
    private final double[] descent;
    private final Precision precision;

    Laplace(Wall wall) {
        this(wall, wall.filter());
    }

    Laplace(Wall wall, KalmanFilter filter) {
        this.wall = wall;
        Layout layout = wall.layout();
        columns = wall.whiteColumns(filter);
        residuals = filter == wall.filter() ? wall.whiteResiduals() : filter.whiten(wall.residuals());
        priorSlopes = layout.derivatives(point -> layout.priorTerms(point, true), wall.point());
        prior = priorPrecision(priorSlopes);
        curvature = Precision.gram(prior, columns, 0, wall.data().size());
        descent = descent(wall.point(), residuals);
        precision = new Precision(curvature);
    }

    Wall wall() {
        return wall;
    }

    /** The whitened derivatives, by coordinate, face and block. */
    double[][][] columns() {
        return columns;
    }

    /** The whitened residuals at the wall's point. */
    double[][] residuals() {
        return residuals;
    }

    /** The lower triangle of the posterior's precision, with the penalty that holds a stated range. */
    double[][] curvature() {
        return curvature;
    }

    Precision precision() {
        return precision;
    }

    /** The lower triangle of the prior's precision, without that penalty. */
    double[][] prior() {
        Layout layout = wall.layout();
        return layout.hasRanges()
                ? priorPrecision(layout.derivatives(point -> layout.priorTerms(point, false), wall.point()))
                : prior;
    }

    /** What the data and the prior tell, without that penalty. */
    Precision knowledge() {
        return wall.layout().hasRanges()
                ? new Precision(Precision.gram(prior(), columns, 0, wall.data().size()))
                : precision;
    }

    /** Minus the cost's gradient at the wall's point. */
    double[] descent() {
        return descent;
    }

    /** Minus the cost's gradient at a point nearby that has these whitened residuals, by this point's derivatives. */
    double[] descent(double[] point, double[][] whiteResiduals) {
        return descent(point, whiteResiduals, true);
    }

    private double[] descent(double[] point, double[][] whiteResiduals, boolean fenced) {
        double[] sum = project(whiteResiduals);
        double[] terms = wall.layout().priorTerms(point, fenced);
        for (int k = 0; k < terms.length; k++) {
            Series.add(sum, -terms[k], priorSlopes[k]);
        }
        for (int i = wall.layout().size(); i < sum.length; i++) {
            sum[i] -= point[i];
        }
        return sum;
    }

    /** The product of each column with a whitened series. */
    double[] project(double[][] white) {
        double[] products = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            products[i] = Series.dot(columns[i], white);
        }
        return products;
    }

    /** From the wall's point to the mode. */
    double[] step() {
        return precision.solve(descent);
    }

    /** From the wall's point to where the mode would be if stated ranges did not hold it. */
    double[] unfencedStep() {
        return knowledge().solve(descent(wall.point(), residuals, false));
    }

    /** By how much the cost would fall on that step. */
    double promise() {
        return precision.variance(descent) / 2;
    }

    /** The log of the build's posterior probability, up to a constant that depends on the filter alone. */
    double logEvidence() {
        return wall.layout().logNormaliser() - wall.cost() - precision.logDeterminant() / 2;
    }

    private double[][] priorPrecision(double[][] slopes) {
        double[][] sum = new double[columns.length][];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = new double[i + 1];
            sum[i][i] = i < wall.layout().size() ? 0 : 1;
            for (double[] slope : slopes) {
                for (int j = 0; j <= i; j++) {
                    sum[i][j] += slope[i] * slope[j];
                }
            }
        }
        return sum;
    }
}
