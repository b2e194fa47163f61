package io.wallflux.thermal.paper;

/** The resistances between each face and its thermometer: zero for a surface probe, ISO 6946's for one in the air. */
record FilmResistances(double inside, double outside) {
    static final FilmResistances NONE = new FilmResistances(0, 0);

    boolean absent() {
        return inside == 0 && outside == 0;
    }

    /** The resistance between the thermometers. */
    double around(double r) {
        return inside + r + outside;
    }

    /** As fractions of the slab's resistance, which is how far the thermometers would be in slab thicknesses. */
    FilmResistances relativeTo(double r) {
        return new FilmResistances(inside / r, outside / r);
    }

    /** For relative films: the distance between the thermometers. */
    double length() {
        return 1 + inside + outside;
    }

    /** For relative films: the outside temperature's share in the steady temperature at x, from 0 inside to 1. */
    double outsideShare(double x) {
        return (inside + x) / length();
    }
}
