package io.wallflux.thermal.sampling;

import io.wallflux.thermal.posterior.Warning;
import java.util.List;

/**
 * What the Markov chains found.
 *
 * @param steps of all the chains together, and likewise {@code burnIn} and {@code draws}
 * @param acceptance the share of proposals taken after the burn-in
 * @param r surface-to-surface resistance, m²K/W
 * @param c heat capacity per area, J/m²K
 * @param coordinates the density's own; R, C and τ₀ for the paper's method
 * @param correlation of R and C
 * @param warnings empty if the chains mixed well
 */
public record Sample(
        int steps,
        int chains,
        int burnIn,
        int thinning,
        int draws,
        long seed,
        double acceptance,
        Marginal r,
        Marginal c,
        List<Marginal> coordinates,
        double correlation,
        List<Contour> contours,
        List<Warning> warnings) {
    public Sample {
        coordinates = List.copyOf(coordinates);
        contours = List.copyOf(contours);
        warnings = List.copyOf(warnings);
    }
}
