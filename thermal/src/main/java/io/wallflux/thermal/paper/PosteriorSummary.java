package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.Optional;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * How the posterior spreads about its mode.
 *
 * @param covariance of R, C and τ₀
 * @param r the central 95 % interval of R, and likewise {@code c}
 * @param gain the Kullback-Leibler divergence of the posterior from the prior, in nats
 * @param gaussian whether it is Laplace's approximation, rather than the result of quadrature
 */
record PosteriorSummary(double[][] covariance, Range r, Range c, double gain, boolean gaussian) {
    static final double Z95 = 1.959963984540054;

    /** The box cuts off a negligible part of a Gaussian whose mean is this many deviations inside it. */
    private static final double CLEARANCE = 3;

    /** The relative deviation beyond which a posterior of R or C is too skewed for a Gaussian. */
    private static final double WIDEST = 0.15;

    /** Laplace's approximation where that holds, and otherwise quadrature over the box. */
    static PosteriorSummary of(Tau0Likelihood.Source likelihood, LikelihoodMaximum maximum, UniformPrior prior) {
        return laplace(likelihood, maximum, prior).orElseGet(() -> PosteriorQuadrature.of(likelihood, maximum, prior));
    }

    private static Optional<PosteriorSummary> laplace(
            Tau0Likelihood.Source likelihood, LikelihoodMaximum maximum, UniformPrior prior) {
        double r = maximum.r();
        double c = maximum.c();
        Tau0Likelihood alongTau0 = likelihood.at(r, c);
        LikelihoodDerivatives derivatives =
                LikelihoodDerivatives.of((x, y) -> likelihood.at(x, y).peak(), r, c, alongTau0.peak());
        DMatrix2x2 ofLogs = derivatives.covariance();
        double rr = ofLogs.a11;
        double rc = ofLogs.a12;
        double cc = ofLogs.a22;
        if (!(derivatives.concave() && Math.max(rr, cc) < WIDEST * WIDEST)) {
            return Optional.empty();
        }
        // Given R and C, τ₀ is Gaussian about a centre that moves with their logs at these rates.
        double more = Math.exp(LikelihoodDerivatives.STEP);
        double byR = (likelihood.at(r * more, c).centre() - alongTau0.centre()) / LikelihoodDerivatives.STEP;
        double byC = (likelihood.at(r, c * more).centre() - alongTau0.centre()) / LikelihoodDerivatives.STEP;
        double rt = rr * byR + rc * byC;
        double ct = rc * byR + cc * byC;
        double[][] covariance = {
            {r * r * rr, r * c * rc, r * rt},
            {r * c * rc, c * c * cc, c * ct},
            {r * rt, c * ct, 1 / alongTau0.precision() + byR * rt + byC * ct}
        };
        if (!(clear(r, covariance[0][0], prior.r())
                && clear(c, covariance[1][1], prior.c())
                && clear(alongTau0.centre(), covariance[2][2], prior.tau0()))) {
            return Optional.empty();
        }
        double logDeterminant = 2 * Math.log(r * c) + Math.log(CommonOps_DDF2.det(ofLogs) / alongTau0.precision());
        double gain = prior.logVolume() - 0.5 * (3 * Math.log(2 * Math.PI * Math.E) + logDeterminant);
        return Optional.of(new PosteriorSummary(covariance, about(r, rr), about(c, cc), gain, true));
    }

    private static boolean clear(double mean, double variance, Range range) {
        double reach = CLEARANCE * Math.sqrt(variance);
        return range.contains(mean - reach) && range.contains(mean + reach);
    }

    private static Range about(double value, double relativeVariance) {
        double factor = Math.exp(Z95 * Math.sqrt(relativeVariance));
        return new Range(value / factor, value * factor);
    }

    double sd(int parameter) {
        return Math.sqrt(covariance[parameter][parameter]);
    }

    double correlation() {
        return covariance[0][1] / (sd(0) * sd(1));
    }
}
