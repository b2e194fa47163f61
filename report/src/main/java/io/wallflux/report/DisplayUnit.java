package io.wallflux.report;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A quantity in the unit in which it is shown. Every method takes values in the SI units of the events. */
record DisplayUnit(String symbol, String unit, double factor, double offset) {
    private static final double BTU_PER_HOUR_FOOT2 = 3.154590745;
    private static final double FAHRENHEIT_PER_KELVIN = 1.8;
    private static final double METRES_PER_MILE = 1609.344;
    private static final double SQUARE_FEET_PER_METRE = 1 / (0.3048 * 0.3048);
    private static final double US_CONDUCTANCE = BTU_PER_HOUR_FOOT2 * FAHRENHEIT_PER_KELVIN;

    static DisplayUnit u(Units units) {
        return in(units, "U", "W/m²K", "Btu/(h·ft²·°F)", 1 / US_CONDUCTANCE);
    }

    static DisplayUnit r(Units units) {
        return in(units, "R", "m²K/W", "h·ft²·°F/Btu", US_CONDUCTANCE);
    }

    static DisplayUnit c(Units units) {
        return units == Units.SI
                ? new DisplayUnit("C", "kJ/m²K", 0.001, 0)
                : new DisplayUnit("C", "Btu/(ft²·°F)", 1 / (3600 * US_CONDUCTANCE), 0);
    }

    static DisplayUnit area(Units units) {
        return in(units, "Area", "m²", "ft²", SQUARE_FEET_PER_METRE);
    }

    static DisplayUnit heatLoss(Units units) {
        return in(units, "Heat loss", "W/K", "Btu/(h·°F)", SQUARE_FEET_PER_METRE / US_CONDUCTANCE);
    }

    /** One that is the same in either system. */
    static DisplayUnit plain(String unit) {
        return new DisplayUnit("", unit, 1, 0);
    }

    static DisplayUnit flux(Units units) {
        return perArea("Heat flux", units);
    }

    static DisplayUnit radiation(Units units) {
        return perArea("Radiation", units);
    }

    static DisplayUnit wind(Units units) {
        return in(units, "Wind speed", "m/s", "mph", 3600 / METRES_PER_MILE);
    }

    private static DisplayUnit perArea(String symbol, Units units) {
        return in(units, symbol, "W/m²", "Btu/(h·ft²)", 1 / BTU_PER_HOUR_FOOT2);
    }

    static DisplayUnit temperature(String symbol, Units units) {
        return units == Units.SI
                ? new DisplayUnit(symbol, "°C", 1, 0)
                : new DisplayUnit(symbol, "°F", FAHRENHEIT_PER_KELVIN, 32);
    }

    static DisplayUnit difference(String symbol, Units units) {
        return in(units, symbol, "K", "°F", FAHRENHEIT_PER_KELVIN);
    }

    private static DisplayUnit in(Units units, String symbol, String si, String us, double usPerSi) {
        return units == Units.SI ? new DisplayUnit(symbol, si, 1, 0) : new DisplayUnit(symbol, us, usPerSi, 0);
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
        return value == null ? Format.UNKNOWN : Format.digits(of(value), 3) + " " + unit;
    }

    /** A value, to the second digit of a spread. */
    String within(double value, double spread) {
        return Format.fixed(of(value), decimals(value, spread));
    }

    /** Such as {@code 0.31060 ± 0.00012}. */
    String plusMinus(double value, @Nullable Double sd) {
        return sd == null || !Double.isFinite(sd)
                ? Format.digits(of(value), 4)
                : within(value, sd) + " ± " + Format.fixed(sd * factor, decimals(value, sd));
    }

    private int decimals(double value, double spread) {
        int finest = Math.max(0, Format.decimalsFor(Math.max(Math.abs(of(value)), factor * spread), 9));
        return spread > 0 ? Math.max(0, Math.min(finest, Format.decimalsFor(spread * factor, 2))) : finest;
    }
}
