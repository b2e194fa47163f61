package io.wallflux.thermal.paper;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The exact modes of a slab with a film on one face or both, between temperatures that run linearly between samples.
 *
 * <p>With ρ a film's resistance over the slab's, mode k is sin(βx + ψ₀), where tan ψ = ρβ on each side and
 * β + ψ₀ + ψ₁ = kπ. It decays at the rate β²/(RC). Modes that die within a step are summed in closed form: together all
 * the modes hold the heat that the slab stores in going from one steady state to another.
 */
final class FilmedSlab {
    /** A mode that decays by e to this power in a step keeps under 10⁻⁵ of itself, and is taken to have no memory. */
    private static final double MEMORYLESS_EXPONENT = 12;

    /** Bounds the filter's work. In 5-minute blocks it binds from an RC of 70 hours. */
    private static final int MAX_MODES = 32;

    private FilmedSlab() {}

    static Slab of(double r, double c, double step, FilmResistances films, ProfileBasis[] shapes) {
        FilmResistances rho = films.relativeTo(r);
        int modes = (int) Math.min(MAX_MODES, 1 + Math.sqrt(MEMORYLESS_EXPONENT * r * c / step) / Math.PI);
        Slab.Builder builder = new Slab.Builder(modes + 2, shapes.length, 1 / (r * rho.length()));
        // The sums over the modes not yet added: of the weights, by pair of faces, and of each shape's first fluxes.
        double share = rho.outsideShare(0.5);
        double variance = 1 / (12 * rho.length() * rho.length());
        double innerLeft = c / step * ((1 - share) * (1 - share) + variance);
        double outerLeft = c / step * (share * share + variance);
        double crossLeft = c / step * (variance - share * (1 - share));
        double[][] startLeft = new double[shapes.length][];
        for (int s = 0; s < shapes.length; s++) {
            startLeft[s] = new double[] {shapes[s].innerFlux(rho) / r, shapes[s].outerFlux(rho) / r};
        }
        for (int k = 1; k <= modes; k++) {
            double beta = root(k, rho);
            double inner = 1 / Math.sqrt(1 + Math.pow(rho.inside() * beta, 2));
            double outer = (k % 2 == 0 ? 1 : -1) / Math.sqrt(1 + Math.pow(rho.outside() * beta, 2));
            double norm = (1 + rho.inside() * inner * inner + rho.outside() * outer * outer) / 2;
            double z = beta * beta * step / (r * c);
            double rampWeight = 1 / (r * norm * z);
            int mode = builder.add(Math.exp(-z), -rampWeight * Math.expm1(-z), inner, outer);
            innerLeft -= rampWeight * inner * inner;
            outerLeft -= rampWeight * outer * outer;
            crossLeft -= rampWeight * inner * outer;
            double middle = inner * (Math.sin(beta / 2) + rho.inside() * beta * Math.cos(beta / 2));
            for (int s = 0; s < shapes.length; s++) {
                double start = -shapes[s].projection(beta, inner, outer, middle, rho) / (r * beta * norm);
                builder.start(s, mode, start);
                startLeft[s][0] -= inner * start;
                startLeft[s][1] -= outer * start;
            }
        }
        // Two modes without memory carry those sums, by the LDLᵀ factors of their 2 × 2 matrix.
        double coupling = innerLeft > 1e-12 * c / step ? crossLeft / innerLeft : 0;
        int both = builder.add(0, innerLeft, 1, coupling);
        int outerOnly = builder.add(0, outerLeft - coupling * crossLeft, 0, 1);
        for (int s = 0; s < shapes.length; s++) {
            builder.start(s, both, startLeft[s][0]);
            builder.start(s, outerOnly, startLeft[s][1] - coupling * startLeft[s][0]);
        }
        return builder.build();
    }

    /** Solves β + atan(ρ₀β) + atan(ρ₁β) = kπ to rounding error, since the likelihood is differenced in R. */
    private static double root(int k, FilmResistances rho) {
        UnivariateFunction excess =
                beta -> beta - k * Math.PI + Math.atan(rho.inside() * beta) + Math.atan(rho.outside() * beta);
        return new BrentSolver(1e-14).solve(100, excess, (k - 1) * Math.PI, k * Math.PI);
    }
}
