package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import org.apache.commons.math3.special.Erf;

/**
 * The log-likelihood along τ₀ at one R and C. As τ₀ enters linearly, it is exactly peak − ½·precision·(τ₀ − centre)².
 */
record Tau0Likelihood(double peak, double centre, double precision) {
    /** Beyond this many deviations the normal tail is taken as exponential, since erfc soon underflows. */
    private static final double FAR = 25;

    /** A range that reaches this many deviations to each side holds the whole Gaussian. */
    private static final double CLEAR = 6;

    /** The section as a function of R and C. */
    @FunctionalInterface
    interface Source {
        Tau0Likelihood at(double r, double c);
    }

    /**
     * The likelihood over a range of τ₀.
     *
     * @param logMass the log of its integral
     * @param meanLog the mean of its log, weighted by itself
     */
    record Integral(double logMass, double meanLog) {}

    double at(double tau0) {
        return peak - 0.5 * precision * (tau0 - centre) * (tau0 - centre);
    }

    /** The greatest value within a range. */
    double best(Range range) {
        return at(UniformPrior.clamp(centre, range));
    }

    Integral over(Range range) {
        double root = Math.sqrt(precision);
        double top = best(range);
        if (top - Math.min(at(range.low()), at(range.high())) < 1e-3) {
            return new Integral(top + Math.log(range.width()), top);
        }
        // In deviations from the centre, mirrored if need be so that the far end is above it.
        double offset = Math.abs((range.low() + range.high()) / 2 - centre);
        double near = (offset - range.width() / 2) * root;
        double far = (offset + range.width() / 2) * root;
        if (near < -CLEAR) {
            return new Integral(peak + Math.log(Math.sqrt(2 * Math.PI) / root), peak - 0.5);
        }
        if (near > FAR) {
            double drop = near * (far - near);
            double inside = -Math.expm1(-drop);
            return new Integral(top + Math.log(inside / (near * root)), top - 1 + drop * (1 - inside) / inside);
        }
        double mass = Math.sqrt(Math.PI / 2) * (Erf.erfc(near / Math.sqrt(2)) - Erf.erfc(far / Math.sqrt(2)));
        double meanSquare = 1 + (near * Math.exp(-near * near / 2) - far * Math.exp(-far * far / 2)) / mass;
        return new Integral(peak + Math.log(mass / root), peak - meanSquare / 2);
    }
}
