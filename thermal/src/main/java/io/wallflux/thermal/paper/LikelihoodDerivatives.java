package io.wallflux.thermal.paper;

import java.util.function.DoubleBinaryOperator;

/** The gradient of a log-likelihood in log R and log C, and its negative Hessian, by central differences. */
record LikelihoodDerivatives(double byR, double byC, double rr, double rc, double cc) {
    static final double STEP = 1e-3;

    /** Keeps a step finite where the likelihood is flat. */
    private static final double LEAST = 1e-3;

    static LikelihoodDerivatives of(DoubleBinaryOperator surface, LikelihoodMaximum at) {
        double more = Math.exp(STEP);
        double twice = 2 * at.logLikelihood();
        double moreR = surface.applyAsDouble(at.r() * more, at.c());
        double lessR = surface.applyAsDouble(at.r() / more, at.c());
        double moreC = surface.applyAsDouble(at.r(), at.c() * more);
        double lessC = surface.applyAsDouble(at.r(), at.c() / more);
        double diagonal = surface.applyAsDouble(at.r() * more, at.c() * more)
                + surface.applyAsDouble(at.r() / more, at.c() / more);
        double rr = (twice - moreR - lessR) / (STEP * STEP);
        double cc = (twice - moreC - lessC) / (STEP * STEP);
        double rc = ((twice - diagonal) / (STEP * STEP) - rr - cc) / 2;
        return new LikelihoodDerivatives((moreR - lessR) / (2 * STEP), (moreC - lessC) / (2 * STEP), rr, rc, cc);
    }

    double determinant() {
        return rr * cc - rc * rc;
    }

    /** Newton's step with each eigenvalue made positive, so that it leads uphill from a saddle too. */
    double[] ascent(boolean holdR, boolean holdC) {
        if (holdR || holdC) {
            return new double[] {holdR ? 0 : byR / (Math.abs(rr) + LEAST), holdC ? 0 : byC / (Math.abs(cc) + LEAST)};
        }
        double angle = Math.atan2(2 * rc, rr - cc) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double larger = rr * cos * cos + 2 * rc * cos * sin + cc * sin * sin;
        double along = (cos * byR + sin * byC) / (Math.abs(larger) + LEAST);
        double across = (cos * byC - sin * byR) / (Math.abs(rr + cc - larger) + LEAST);
        return new double[] {cos * along - sin * across, sin * along + cos * across};
    }
}
