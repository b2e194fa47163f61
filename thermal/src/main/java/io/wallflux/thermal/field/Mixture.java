package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.C;
import static io.wallflux.thermal.field.Layout.R;
import static io.wallflux.thermal.field.Layout.U;
import static io.wallflux.thermal.field.Series.square;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The builds' posteriors, averaged by their evidence. Where there is model error the likelihood overstates the
 * differences between builds as much as it does its own precision, so the evidence is tempered.
 */
final class Mixture {
    private static final double MOST_TEMPERING = 3;
    private static final double NEGLIGIBLE = 1e-4;

    private final List<Laplace> fits;
    private final double[] weights;

    /**
     * The mean and covariance of some quantities.
     *
     * @param within the covariance within a build, on average
     * @param between the variance of the builds' own estimates
     */
    record Moments(double[] mean, double[][] within, double[] between, double betweenFirstTwo) {
        double variance(int index) {
            return within[index][index] + between[index];
        }
    }

    Mixture(Search search, ModelError error) {
        fits = search.fits();
        Laplace best = search.best();
        double curvature = best.knowledge().variance(best.wall().totalSlopes()[U]);
        double tempering = Math.min(MOST_TEMPERING, Math.sqrt(1 + error.variance()[U] / curvature));
        double[] odds = new double[fits.size()];
        double sum = 0;
        for (int i = 0; i < odds.length; i++) {
            odds[i] = Math.max(0, Math.exp((fits.get(i).logEvidence() - best.logEvidence()) / tempering) - NEGLIGIBLE);
            sum += odds[i];
        }
        weights = Series.times(1 / sum, odds);
    }

    /** The posterior probability that the wall is of such a build. */
    double probability(Predicate<Build> kind) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += kind.test(fits.get(i).wall().layout().build()) ? weights[i] : 0;
        }
        return sum;
    }

    /** The simpler model stands unless layers are three times as probable. */
    boolean isHomogeneous() {
        return probability(Build::isSlab) > 0.25;
    }

    /** Of the logs of R, C and U. */
    Moments totals() {
        return moments(layout -> layout::totals);
    }

    /** Of at least two functions of a build's parameters. */
    Moments moments(Function<Layout, Function<double[], double[]>> quantities) {
        Wall best = fits.get(0).wall();
        double[] origin = quantities.apply(best.layout()).apply(best.point());
        int count = origin.length;
        double[] mean = new double[count];
        double[][] within = new double[count][count];
        double[] between = new double[count];
        double cross = 0;
        for (int i = 0; i < weights.length && weights[i] > 0; i++) {
            Wall wall = fits.get(i).wall();
            Function<double[], double[]> function = quantities.apply(wall.layout());
            double[] offsets = function.apply(wall.point());
            Series.add(offsets, -1, origin);
            double[][] slopes = wall.layout().derivatives(function, wall.point());
            Precision knowledge = fits.get(i).knowledge();
            for (int a = 0; a < count; a++) {
                mean[a] += weights[i] * offsets[a];
                between[a] += weights[i] * square(offsets[a]);
                for (int b = 0; b < count; b++) {
                    within[a][b] += weights[i] * knowledge.covariance(slopes[a], slopes[b]);
                }
            }
            cross += weights[i] * offsets[R] * offsets[C];
        }
        cross -= mean[R] * mean[C];
        for (int a = 0; a < count; a++) {
            between[a] = Math.max(0, between[a] - square(mean[a]));
        }
        Series.add(mean, 1, origin);
        return new Moments(mean, within, between, cross);
    }

    /** The log of the least capacity that any build with a chance of 1 % allows, at 97.5 %. */
    double leastLogCapacity() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < weights.length && weights[i] > 0.01; i++) {
            Wall wall = fits.get(i).wall();
            double sd = Math.sqrt(fits.get(i).knowledge().variance(wall.totalSlopes()[C]));
            least = Math.min(least, wall.totals()[C] - Summary.Z95 * sd);
        }
        return least;
    }
}
