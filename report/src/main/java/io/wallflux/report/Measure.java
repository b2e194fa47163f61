package io.wallflux.report;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A quantity in the unit in which it is shown. Every method takes values in the SI units of the events. */
record Measure(String symbol, String unit, double factor, double offset) {
    private static final double BTU_PER_HOUR_FOOT2 = 3.154590745;
    private static final double FAHRENHEIT_PER_KELVIN = 1.8;
    private static final double US_CONDUCTANCE = BTU_PER_HOUR_FOOT2 * FAHRENHEIT_PER_KELVIN;

    static Measure u(Units units) {
        return units == Units.SI
                ? new Measure("U", "W/m²K", 1, 0)
                : new Measure("U", "Btu/(h·ft²·°F)", 1 / US_CONDUCTANCE, 0);
    }

    static Measure r(Units units) {
        return units == Units.SI
                ? new Measure("R", "m²K/W", 1, 0)
                : new Measure("R", "h·ft²·°F/Btu", US_CONDUCTANCE, 0);
    }

    static Measure c(Units units) {
        return units == Units.SI
                ? new Measure("C", "kJ/m²K", 0.001, 0)
                : new Measure("C", "Btu/(ft²·°F)", 1 / (3600 * US_CONDUCTANCE), 0);
    }

    static Measure flux(Units units) {
        return units == Units.SI
                ? new Measure("Heat flux", "W/m²", 1, 0)
                : new Measure("Heat flux", "Btu/(h·ft²)", 1 / BTU_PER_HOUR_FOOT2, 0);
    }

    static Measure temperature(String symbol, Units units) {
        return units == Units.SI
                ? new Measure(symbol, "°C", 1, 0)
                : new Measure(symbol, "°F", FAHRENHEIT_PER_KELVIN, 32);
    }

    static Measure difference(String symbol, Units units) {
        return units == Units.SI ? new Measure(symbol, "K", 1, 0) : new Measure(symbol, "°F", FAHRENHEIT_PER_KELVIN, 0);
    }

    /** For the head of a column or an axis. */
    String label() {
        return symbol + ", " + unit;
    }

    double of(double value) {
        return value * factor + offset;
    }

    double[] of(double[] values) {
        return Arrays.stream(values).map(this::of).toArray();
    }

    /** Three digits and the unit. */
    String withUnit(@Nullable Double value) {
        return value == null ? Words.UNKNOWN : Words.digits(of(value), 3) + " " + unit;
    }

    /** A value, to the second digit of a spread. */
    String within(double value, double spread) {
        return Words.fixed(of(value), decimals(value, spread));
    }

    /** Such as {@code 0.31060 ± 0.00012}. */
    String plusMinus(double value, @Nullable Double sd) {
        return sd == null || !Double.isFinite(sd)
                ? Words.digits(of(value), 4)
                : within(value, sd) + " ± " + Words.fixed(sd * factor, decimals(value, sd));
    }

    private int decimals(double value, double spread) {
        int finest = Math.max(0, Words.decimalsFor(Math.max(Math.abs(of(value)), factor * spread), 9));
        return spread > 0 ? Math.max(0, Math.min(finest, Words.decimalsFor(spread * factor, 2))) : finest;
    }
}
