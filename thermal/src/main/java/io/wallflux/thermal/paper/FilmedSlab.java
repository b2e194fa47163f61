package io.wallflux.thermal.paper;

/**
 * The exact modes of a slab with a film on one face or both, between temperatures that run linearly between samples.
 *
 * <p>With ρ a film's resistance over the slab's, mode k is sin(βx + ψ₀), where tan ψ = ρβ on each side and
 * β + ψ₀ + ψ₁ = kπ. It decays at the rate β²/(RC). Modes that die within a step are summed in closed form: together all
 * the modes hold the heat that the slab stores in going from one steady state to another.
 */
final class FilmedSlab {
    /** A mode that decays by e to this power in a step has no memory. */
    private static final double GONE = 12;

    private static final int MOST_MODES = 32;

    private FilmedSlab() {}

    static Slab of(double r, double c, double step, FilmResistances films, ProfileBasis[] shapes) {
        FilmResistances rho = films.relativeTo(r);
        int modes = (int) Math.min(MOST_MODES, 1 + Math.sqrt(GONE * r * c / step) / Math.PI);
        Slab.Builder builder = new Slab.Builder(modes + 2, shapes.length, 1 / (r * rho.length()));
        // What the modes not yet added owe to the weights, by pair of faces, and to each shape's first fluxes.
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
            double inner = 1 / Math.sqrt(1 + square(rho.inside() * beta));
            double outer = (k % 2 == 0 ? 1 : -1) / Math.sqrt(1 + square(rho.outside() * beta));
            double norm = (1 + rho.inside() * inner * inner + rho.outside() * outer * outer) / 2;
            double z = beta * beta * step / (r * c);
            double whole = 1 / (r * norm * z);
            int mode = builder.add(z > 30 ? 0 : Math.exp(-z), -whole * Math.expm1(-z), inner, outer);
            innerLeft -= whole * inner * inner;
            outerLeft -= whole * outer * outer;
            crossLeft -= whole * inner * outer;
            double middle = inner * (Math.sin(beta / 2) + rho.inside() * beta * Math.cos(beta / 2));
            for (int s = 0; s < shapes.length; s++) {
                double start = -shapes[s].against(beta, inner, outer, middle, rho) / (r * beta * norm);
                builder.start(s, mode, start);
                startLeft[s][0] -= inner * start;
                startLeft[s][1] -= outer * start;
            }
        }
        double lean = innerLeft > 1e-12 * c / step ? crossLeft / innerLeft : 0;
        int both = builder.add(0, innerLeft, 1, lean);
        int outerOnly = builder.add(0, outerLeft - lean * crossLeft, 0, 1);
        for (int s = 0; s < shapes.length; s++) {
            builder.start(s, both, startLeft[s][0]);
            builder.start(s, outerOnly, startLeft[s][1] - lean * startLeft[s][0]);
        }
        return builder.build();
    }

    /** The equation is concave and rising in β, so Newton's method climbs to the root from below without fail. */
    private static double root(int k, FilmResistances rho) {
        double beta = (k - 1) * Math.PI;
        double change;
        do {
            double a = rho.inside() * beta;
            double b = rho.outside() * beta;
            double slope = 1 + rho.inside() / (1 + a * a) + rho.outside() / (1 + b * b);
            change = (k * Math.PI - beta - Math.atan(a) - Math.atan(b)) / slope;
            beta += change;
        } while (change > 1e-9 * beta);
        return beta;
    }

    private static double square(double x) {
        return x * x;
    }
}
