package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import org.apache.commons.math3.special.Erf;

/**
 * The log-likelihood along τ₀ at one R and C. As τ₀ enters linearly, it is exactly peak − ½·precision·(τ₀ − centre)².
 */
record Tau0Likelihood(double peak, double centre, double precision) {

    /** The likelihood of τ₀ as a function of R and C. */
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
        double inverseSd = Math.sqrt(precision);
        double greatest = best(range);
        // Flat to a thousandth, where the difference of two error functions would lose its digits.
        if (greatest - Math.min(at(range.low()), at(range.high())) < 1e-3) {
            return new Integral(greatest + Math.log(range.width()), greatest);
        }
        // In deviations from the centre, mirrored if need be so that the far end is above it.
        double offset = Math.abs((range.low() + range.high()) / 2 - centre);
        double near = (offset - range.width() / 2) * inverseSd;
        double far = (offset + range.width() / 2) * inverseSd;
        // Six deviations to each side hold all but 10⁻⁹ of the Gaussian, which saves the error functions.
        if (near < -6) {
            return new Integral(peak + Math.log(Math.sqrt(2 * Math.PI) / inverseSd), peak - 0.5);
        }
        // Beyond 25 deviations the tail is taken as exponential, since erfc soon underflows.
        if (near > 25) {
            double drop = near * (far - near);
            double share = -Math.expm1(-drop);
            return new Integral(
                    greatest + Math.log(share / (near * inverseSd)), greatest - 1 + drop * (1 - share) / share);
        }
        double mass = Math.sqrt(Math.PI / 2) * (Erf.erfc(near / Math.sqrt(2)) - Erf.erfc(far / Math.sqrt(2)));
        double meanSquare = 1 + (near * Math.exp(-near * near / 2) - far * Math.exp(-far * far / 2)) / mass;
        return new Integral(peak + Math.log(mass / inverseSd), peak - meanSquare / 2);
    }
}
