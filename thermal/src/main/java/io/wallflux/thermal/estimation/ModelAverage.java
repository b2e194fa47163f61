package io.wallflux.thermal.estimation;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.parametric.SeparableModel.DerivedQuantity;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mixture of several models' normal posteriors, with weights proportional to evidence^(1/temperature). */
public final class ModelAverage<M extends SeparableModel> {
    /** Taken off each model's odds against the best, so that a hopeless one leaves the average without a jump. */
    private static final double NEGLIGIBLE = 1e-4;

    private final List<Laplace<M>> fits;
    private final double[] weights;

    public ModelAverage(ModelComparison<M> models, double temperature) {
        fits = models.fits();
        double best = models.best().logEvidence();
        double[] odds = fits.stream()
                .mapToDouble(fit -> Math.max(0, Math.exp((fit.logEvidence() - best) / temperature) - NEGLIGIBLE))
                .toArray();
        weights = Vectors.times(1 / Arrays.stream(odds).sum(), odds);
    }

    /** The posterior probability that the model is of such a kind. */
    public double probability(Predicate<M> kind) {
        return expected(fit -> kind.test(fit.model()) ? 1 : 0);
    }

    /** The fits whose probability is above a limit. */
    public Stream<Laplace<M>> likelierThan(double limit) {
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > limit)
                .mapToObj(fits::get);
    }

    public double mean(DerivedQuantity<M> quantity) {
        return expected(fit -> fit.value(quantity));
    }

    public double variance(DerivedQuantity<M> quantity) {
        return covarianceWithin(quantity, quantity) + covarianceBetween(quantity, quantity);
    }

    /** The covariance within a model, on average. */
    public double covarianceWithin(DerivedQuantity<M> a, DerivedQuantity<M> b) {
        return expected(fit -> fit.precision().covariance(fit.gradient(a), fit.gradient(b)));
    }

    /** The covariance of the models' own estimates. */
    public double covarianceBetween(DerivedQuantity<M> a, DerivedQuantity<M> b) {
        double meanA = mean(a);
        double meanB = mean(b);
        return expected(fit -> (fit.value(a) - meanA) * (fit.value(b) - meanB));
    }

    private double expected(ToDoubleFunction<Laplace<M>> function) {
        double sum = 0;
        for (int i = 0; i < weights.length && weights[i] > 0; i++) {
            sum += weights[i] * function.applyAsDouble(fits.get(i));
        }
        return sum;
    }
}
