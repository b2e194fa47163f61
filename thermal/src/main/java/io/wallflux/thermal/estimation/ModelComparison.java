package io.wallflux.thermal.estimation;

import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Several models fitted to the same observations under the same noise.
 *
 * @param fits the most probable first
 * @param converged whether the search for that one's mode converged
 */
public record ModelComparison<M extends SeparableModel>(List<Laplace<M>> fits, boolean converged) {
    /** A model whose log evidence trails by this, odds of 1 in 3000, gets no more steps. It saves time. */
    private static final double NO_MORE_STEPS = 8;

    /** One that trails by this is dropped: tempered by 3, the most, its odds are below any that count in an average. */
    private static final double DROPPED = 30;

    /** Fits each in turn, so the likeliest should come first. The arguments are {@link LevenbergMarquardt}'s. */
    public static <M extends SeparableModel> ModelComparison<M> of(
            List<Evaluation<M>> starts, int mostSteps, double tolerance) {
        List<LevenbergMarquardt.Result<M>> results = new ArrayList<>();
        double best = Double.NEGATIVE_INFINITY;
        for (Evaluation<M> start : starts) {
            var result = LevenbergMarquardt.minimise(start, mostSteps, tolerance, best - NO_MORE_STEPS);
            if (Double.isFinite(result.fit().logEvidence())) {
                results.add(result);
                best = Math.max(best, result.fit().logEvidence());
            }
        }
        if (results.isEmpty()) {
            Evaluation<M> first = starts.get(0);
            throw new ArithmeticException(
                    "No finite likelihood from " + first.model().parameters().describe(first.parameters()));
        }
        results.sort(Comparator.comparingDouble(result -> -result.fit().logEvidence()));
        return new ModelComparison<>(
                results.stream().map(LevenbergMarquardt.Result::fit).toList(),
                results.get(0).converged());
    }

    public Laplace<M> best() {
        return fits.get(0);
    }

    /** Each model again, from where it stands, under other noise. */
    public ModelComparison<M> refit(KalmanFilter filter, int mostSteps, double tolerance) {
        return of(fits.stream().map(fit -> fit.point().under(filter)).toList(), mostSteps, tolerance);
    }

    /** Without the models that are out of the running. */
    public ModelComparison<M> pruned() {
        double least = best().logEvidence() - DROPPED;
        return new ModelComparison<>(
                fits.stream()
                        .filter(fit -> fit.logEvidence() + fit.predictedDecrease() >= least)
                        .toList(),
                converged);
    }
}
