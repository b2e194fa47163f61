package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.settings.Range;
import java.util.Optional;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * The posterior's covariance, intervals and information gain.
 *
 * @param covariance of the {@link SlabParameters}
 * @param r the central 95 % interval of R, and likewise {@code c}
 * @param gain the Kullback-Leibler divergence of the posterior from the prior, in nats
 * @param gaussian whether it is Laplace's approximation, rather than the result of quadrature
 */
record PosteriorSummary(double[][] covariance, Range r, Range c, double gain, boolean gaussian) {

    /** A judgement: beyond this relative deviation, where a log-normal's skewness is 0.45, a Gaussian will not do. */
    private static final double MAX_RELATIVE_SD = 0.15;

    /** Laplace's approximation about the mode (r, c) where that holds, and otherwise quadrature over the prior. */
    static PosteriorSummary of(Tau0Likelihood.Source likelihood, double r, double c, UniformPrior prior) {
        return laplace(likelihood, r, c, prior)
                .orElseGet(() -> new PosteriorQuadrature(likelihood, r, c, prior).summary());
    }

    /** Σ is the inverse of the negative Hessian, and the gain is log(prior volume) − ½ log det(2πe·Σ). */
    private static Optional<PosteriorSummary> laplace(
            Tau0Likelihood.Source likelihood, double r, double c, UniformPrior prior) {
        Tau0Likelihood tau0 = likelihood.at(r, c);
        var derivatives = LikelihoodDerivatives.of((x, y) -> likelihood.at(x, y).peak(), r, c, tau0.peak());
        DMatrix2x2 logs = derivatives.covariance();
        if (!(derivatives.concave() && Math.max(logs.a11, logs.a22) < MAX_RELATIVE_SD * MAX_RELATIVE_SD)) {
            return Optional.empty();
        }
        // Given R and C, τ₀ is Gaussian about a centre that moves with their logs at these rates.
        double more = Math.exp(LikelihoodDerivatives.STEP);
        double byR = (likelihood.at(r * more, c).centre() - tau0.centre()) / LikelihoodDerivatives.STEP;
        double byC = (likelihood.at(r, c * more).centre() - tau0.centre()) / LikelihoodDerivatives.STEP;
        double withLogR = logs.a11 * byR + logs.a12 * byC;
        double withLogC = logs.a12 * byR + logs.a22 * byC;
        double[][] covariance = {
            {r * r * logs.a11, r * c * logs.a12, r * withLogR},
            {r * c * logs.a12, c * c * logs.a22, c * withLogC},
            {r * withLogR, c * withLogC, 1 / tau0.precision() + byR * withLogR + byC * withLogC}
        };
        SlabParameters sd = SlabParameters.deviations(covariance);
        if (!(holds(prior.r(), r, sd.r())
                && holds(prior.c(), c, sd.c())
                && holds(prior.tau0(), tau0.centre(), sd.tau0()))) {
            return Optional.empty();
        }
        double logDeterminant = 2 * Math.log(r * c) + Math.log(CommonOps_DDF2.det(logs) / tau0.precision());
        double gain = prior.logVolume() - 0.5 * (3 * Math.log(2 * Math.PI * Math.E) + logDeterminant);
        return Optional.of(new PosteriorSummary(covariance, interval(r, logs.a11), interval(c, logs.a22), gain, true));
    }

    /** Whether the prior reaches three deviations to each side, and so cuts off under 0.3 % of the Gaussian. */
    private static boolean holds(Range prior, double mean, double sd) {
        return prior.contains(mean - 3 * sd) && prior.contains(mean + 3 * sd);
    }

    private static Range interval(double value, double varianceOfLog) {
        double factor = Math.exp(Z95 * Math.sqrt(varianceOfLog));
        return new Range(value / factor, value * factor);
    }

    SlabParameters sd() {
        return SlabParameters.deviations(covariance);
    }

    /** Of R and C. */
    double correlation() {
        return covariance[0][1] / (sd().r() * sd().c());
    }
}
