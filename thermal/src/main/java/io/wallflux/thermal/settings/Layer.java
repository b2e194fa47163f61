package io.wallflux.thermal.settings;

/**
 * One uniform layer of a wall.
 *
 * @param r resistance, m²K/W
 * @param c heat capacity per area, J/m²K
 */
public record Layer(double r, double c) {
    public Layer {
        Checks.positive("A layer's r", r);
        Checks.positive("A layer's c", c);
    }
}
