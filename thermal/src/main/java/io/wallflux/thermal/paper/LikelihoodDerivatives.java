package io.wallflux.thermal.paper;

import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/** The gradient of a log-likelihood in log R and log C, and its negative Hessian, by central differences. */
record LikelihoodDerivatives(double byR, double byC, double rr, double rc, double cc) {
    /** Small enough for a truncation error near 10⁻⁶, and large enough that rounding does not swamp the Hessian. */
    static final double STEP = 1e-3;

    /** Added to each curvature, to keep a step finite where the likelihood is flat. It stands for a deviation of e³⁰. */
    private static final double DAMPING = 1e-3;

    record Step(double logR, double logC) {}

    /** At an R and C where the surface has the given value. */
    static LikelihoodDerivatives of(DoubleBinaryOperator surface, double r, double c, double value) {
        double more = Math.exp(STEP);
        double moreR = surface.applyAsDouble(r * more, c);
        double lessR = surface.applyAsDouble(r / more, c);
        double moreC = surface.applyAsDouble(r, c * more);
        double lessC = surface.applyAsDouble(r, c / more);
        double diagonal = surface.applyAsDouble(r * more, c * more) + surface.applyAsDouble(r / more, c / more);
        double rr = (2 * value - moreR - lessR) / (STEP * STEP);
        double cc = (2 * value - moreC - lessC) / (STEP * STEP);
        double rc = ((2 * value - diagonal) / (STEP * STEP) - rr - cc) / 2;
        return new LikelihoodDerivatives((moreR - lessR) / (2 * STEP), (moreC - lessC) / (2 * STEP), rr, rc, cc);
    }

    /** Whether the negative Hessian is positive definite. */
    boolean concave() {
        return rr > 0 && rr * cc > rc * rc;
    }

    /** The inverse of the negative Hessian: if {@link #concave}, Laplace's covariance of log R and log C. */
    DMatrix2x2 covariance() {
        DMatrix2x2 inverse = new DMatrix2x2();
        CommonOps_DDF2.invert(new DMatrix2x2(rr, rc, rc, cc), inverse);
        return inverse;
    }

    /** Newton's step with each eigenvalue made positive, so that it leads uphill from a saddle too. */
    Step newtonStep(boolean holdR, boolean holdC) {
        if (holdR || holdC) {
            return new Step(holdR ? 0 : byR / (Math.abs(rr) + DAMPING), holdC ? 0 : byC / (Math.abs(cc) + DAMPING));
        }
        // The eigenvectors of a symmetric 2 × 2 matrix are the axes, turned by this angle.
        double angle = Math.atan2(2 * rc, rr - cc) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double larger = rr * cos * cos + 2 * rc * cos * sin + cc * sin * sin;
        double along = (cos * byR + sin * byC) / (Math.abs(larger) + DAMPING);
        double across = (cos * byC - sin * byR) / (Math.abs(rr + cc - larger) + DAMPING);
        return new Step(cos * along - sin * across, sin * along + cos * across);
    }
}
