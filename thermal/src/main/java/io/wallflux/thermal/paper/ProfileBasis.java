package io.wallflux.thermal.paper;

/**
 * A departure s(x) of the initial temperature from the steady line, defined by its curvature f = −s″ and vanishing at
 * the thermometers. Films are relative to the slab.
 */
enum ProfileBasis {
    /** Straight on either side of mid-wall, where it is 1: the paper's. */
    TENT,
    /** f = 1. */
    PARABOLA,
    /** f = 1 − 2x. */
    CUBIC;

    /** ∫f·φ for the mode φ = sin(βx + ψ) that has these slopes over β at the faces, and this value at mid-wall. */
    double projection(double beta, double inner, double outer, double middle, FilmResistances films) {
        return switch (this) {
            case TENT -> kink(films) * middle;
            case PARABOLA -> (inner - outer) / beta;
            case CUBIC -> (inner * (1 + 2 * films.inside()) + outer * (1 + 2 * films.outside())) / beta;
        };
    }

    /** −s′(0): the flux that it causes at the inside face, times R. */
    double innerFlux(FilmResistances films) {
        return this == CUBIC ? outerFlux(films) : outerFlux(films) - (this == TENT ? kink(films) : 1);
    }

    /** −s′(1). */
    double outerFlux(FilmResistances films) {
        return switch (this) {
            case TENT -> 1 / (0.5 + films.outside());
            case PARABOLA -> films.outsideShare(0.5);
            case CUBIC -> -1 / (6 * films.length());
        };
    }

    private static double kink(FilmResistances films) {
        return 1 / (0.5 + films.inside()) + 1 / (0.5 + films.outside());
    }
}
