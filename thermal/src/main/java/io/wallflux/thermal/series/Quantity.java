package io.wallflux.thermal.series;

/** The physical quantity of a channel, with its unit and the values that a sensor on a building can truly read. */
public enum Quantity {
    /** From the coldest air on record to beyond a black roof in the desert. */
    TEMPERATURE("°C", -90, 120),
    /** Above the full sun, 1361 W/m², either way. */
    HEAT_FLUX("W/m²", -2000, 2000),
    /** A pyranometer reads a little below zero at night, and above the full sun beside a bright cloud. */
    IRRADIANCE("W/m²", -50, 2000),
    /** The limits that the Baseline Surface Radiation Network takes as physically possible. */
    LONG_WAVE("W/m²", 40, 700),
    /** Up to the strongest gust on record. */
    SPEED("m/s", 0, 115);

    final String unit;
    final double lowest;
    final double highest;

    Quantity(String unit, double lowest, double highest) {
        this.unit = unit;
        this.lowest = lowest;
        this.highest = highest;
    }
}
