package io.wallflux.report;

import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.posterior.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Heat loss, a year's heat and savings in words. Each figure has its 95 % interval with calibration. */
record HeatText(Units units) {
    static final String INTERVALS = "In brackets is the 95 % interval, with the sensors' calibration.";

    /** Such as {@code 1.70 (1.58 to 1.84)}. */
    static String figure(DisplayUnit unit, Estimate estimate) {
        Double value = estimate.value();
        Double low = estimate.totalLow();
        Double high = estimate.totalHigh();
        if (value == null) {
            return Format.UNKNOWN;
        }
        if (low == null || high == null) {
            return Format.digits(unit.of(value), 3);
        }
        int decimals = Format.decimalsFor(unit.of(Math.max(Math.abs(value), high - low)), 3);
        return Format.fixed(unit.of(value), decimals) + " (" + Format.fixed(unit.of(low), decimals) + " to "
                + Format.fixed(unit.of(high), decimals) + ")";
    }

    static List<String> row(String name, DisplayUnit unit, Estimate estimate) {
        return List.of(unit.unit().isEmpty() ? name : name + ", " + unit.unit(), figure(unit, estimate));
    }

    /** Rows for a figure in W/K and for what it comes to in a year. */
    List<List<String>> rows(String name, Estimate wattsPerKelvin, @Nullable YearlyHeat year) {
        List<List<String>> rows = new ArrayList<>();
        if (wattsPerKelvin.value() != null) {
            rows.add(row(name, DisplayUnit.heatLoss(units), wattsPerKelvin));
        }
        if (year != null) {
            rows.add(row("Heat a year", DisplayUnit.plain("kWh"), year.kwh()));
            if (year.cost() != null) {
                rows.add(row(
                        "Cost a year",
                        DisplayUnit.plain(Objects.requireNonNullElse(year.currency(), "")),
                        year.cost()));
            }
            if (year.carbon() != null) {
                rows.add(row("Carbon a year", DisplayUnit.plain("kg CO₂e"), year.carbon()));
            }
        }
        return rows;
    }

    String area(double squareMetres) {
        DisplayUnit unit = DisplayUnit.area(units);
        return Format.plain(unit.of(squareMetres)) + " " + unit.unit();
    }

    /** What a year's figures rest on; empty if there are none. */
    String degreeDays(@Nullable YearlyHeat year) {
        if (year == null) {
            return "";
        }
        DisplayUnit unit = DisplayUnit.difference("", units);
        return " A year is taken to have " + Format.fixed(unit.of(year.degreeDays()), 0) + " degree-days ("
                + unit.unit() + "·d), "
                + (year.degreeDaysMeasured()
                        ? "as measured."
                        : "as the operator has set, where they are not measured yet.");
    }
}
