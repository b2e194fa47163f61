package io.wallflux.thermal.series;

/** The physical quantity of a channel, with its unit and the values that a sensor on a building can truly read. */
public enum Quantity {
    /** From the coldest air on record to beyond a black roof in the desert. */
    TEMPERATURE("°C", -90, 120),
    /** Above the full sun, 1361 W/m², either way. */
    HEAT_FLUX("W/m²", -2000, 2000);

    final String unit;
    final double lowest;
    final double highest;

    Quantity(String unit, double lowest, double highest) {
        this.unit = unit;
        this.lowest = lowest;
        this.highest = highest;
    }
}
