package io.wallflux.thermal.settings;

/** What is measured, which sets the conventional surface resistances of ISO 6946, in m²K/W. */
public enum Element {
    WALL(0.13),
    ROOF(0.10),
    FLOOR(0.17),
    WINDOW(0.13);

    private static final double OUTSIDE = 0.04;

    private final double insideWhenLosingHeat;

    Element(double insideWhenLosingHeat) {
        this.insideWhenLosingHeat = insideWhenLosingHeat;
    }

    /** Heat that enters through a roof flows downward, and through a floor upward, so the direction counts. */
    public double insideResistance(boolean losingHeat) {
        if (!losingHeat && this == ROOF) {
            return FLOOR.insideWhenLosingHeat;
        }
        if (!losingHeat && this == FLOOR) {
            return ROOF.insideWhenLosingHeat;
        }
        return insideWhenLosingHeat;
    }

    public double outsideResistance() {
        return OUTSIDE;
    }
}
