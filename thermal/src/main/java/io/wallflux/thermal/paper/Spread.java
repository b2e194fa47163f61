package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.Optional;

/**
 * How the posterior spreads about its mode.
 *
 * @param covariance of R, C and τ₀
 * @param r the central 95 % interval of R, and likewise {@code c}
 * @param gain the Kullback-Leibler divergence of the posterior from the prior, in nats
 * @param gaussian whether it is Laplace's approximation, rather than the result of quadrature
 */
record Spread(double[][] covariance, Range r, Range c, double gain, boolean gaussian) {
    static final double Z95 = 1.959963984540054;

    /** The box cuts off a negligible part of a Gaussian whose mean is this many deviations inside it. */
    private static final double CLEARANCE = 3;

    /** The relative deviation beyond which a posterior of R or C is too skewed for a Gaussian. */
    private static final double WIDEST = 0.15;

    /** Laplace's approximation where that holds, and otherwise quadrature over the box. */
    static Spread of(Section.Source likelihood, Summit summit, Box box) {
        return laplace(likelihood, summit, box).orElseGet(() -> Quadrature.of(likelihood, summit, box));
    }

    private static Optional<Spread> laplace(Section.Source likelihood, Summit summit, Box box) {
        double r = summit.r();
        double c = summit.c();
        Section section = likelihood.at(r, c);
        Curvature curvature = Curvature.of((x, y) -> likelihood.at(x, y).peak(), new Summit(r, c, section.peak()));
        double determinant = curvature.determinant();
        double rr = curvature.cc() / determinant;
        double rc = -curvature.rc() / determinant;
        double cc = curvature.rr() / determinant;
        if (!(determinant > 0 && rr > 0 && Math.max(rr, cc) < WIDEST * WIDEST)) {
            return Optional.empty();
        }
        // Given R and C, τ₀ is Gaussian about a centre that moves with their logs at these rates.
        double more = Math.exp(Curvature.STEP);
        double byR = (likelihood.at(r * more, c).centre() - section.centre()) / Curvature.STEP;
        double byC = (likelihood.at(r, c * more).centre() - section.centre()) / Curvature.STEP;
        double rt = rr * byR + rc * byC;
        double ct = rc * byR + cc * byC;
        double[][] covariance = {
            {r * r * rr, r * c * rc, r * rt},
            {r * c * rc, c * c * cc, c * ct},
            {r * rt, c * ct, 1 / section.precision() + byR * rt + byC * ct}
        };
        if (!(clear(r, covariance[0][0], box.r())
                && clear(c, covariance[1][1], box.c())
                && clear(section.centre(), covariance[2][2], box.tau0()))) {
            return Optional.empty();
        }
        double logDeterminant = 2 * Math.log(r * c) - Math.log(determinant * section.precision());
        double gain = box.logVolume() - 0.5 * (3 * Math.log(2 * Math.PI * Math.E) + logDeterminant);
        return Optional.of(new Spread(covariance, about(r, rr), about(c, cc), gain, true));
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
