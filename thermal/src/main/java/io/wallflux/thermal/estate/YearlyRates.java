package io.wallflux.thermal.estate;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.uncertainty.LogNormal;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The operator's figures, which turn W/K into a year's heat, money and carbon. Each may be unset.
 *
 * @param degreeDays the year's sum of the positive daily means of inside less outside temperature, K·d, for walls that
 *     have not measured their own
 * @param price of a kWh of heat
 * @param carbon kg of CO₂e for a kWh of heat
 */
public record YearlyRates(
        @Nullable Double degreeDays,
        @Nullable Double price,
        @Nullable String currency,
        @Nullable Double carbon) {
    public static final YearlyRates NONE = new YearlyRates(null, null, null, null);

    /** For 1 W/K over one degree-day. */
    private static final double KWH = 24 / 1000.0;

    /** A room at the South Pole has about 25,000, so more is a slip, such as degree-hours. */
    private static final int MOST_DEGREE_DAYS = 30_000;

    /** Allows for currencies with small units. */
    private static final int HIGHEST_PRICE = 1_000_000;

    /** Electric heat from lignite gives about 1.2, so more is a slip, such as grams. */
    private static final int MOST_CARBON = 5;

    public YearlyRates {
        check("degree-days", degreeDays, MOST_DEGREE_DAYS, "K·d a year");
        check("price", price, HIGHEST_PRICE, "for a kWh of heat");
        check("carbon", carbon, MOST_CARBON, "kg for a kWh of heat");
    }

    /** Of a wall's heat loss or saving in W/K. Null if that has no value, or there are no degree-days. */
    public @Nullable YearlyHeat of(EstateWall wall, Estimate wattsPerKelvin) {
        Double days = degreeDaysOf(wall);
        return days == null || wattsPerKelvin.value() == null
                ? null
                : priced(days, wall.degreeDays() != null, EstimateArithmetic.times(wattsPerKelvin, days * KWH));
    }

    /** Of the walls that {@link BuildingHeatLoss} sums. Null if there are none, or one of them has no degree-days. */
    public @Nullable YearlyHeat ofBuilding(Collection<EstateWall> walls) {
        double heatLoss = 0;
        boolean measured = true;
        for (EstateWall wall : walls) {
            MeasuredU u = wall.u();
            Double area = wall.area();
            if (u != null && area != null) {
                heatLoss += area * u.value();
                measured &= wall.degreeDays() != null;
            }
        }
        if (heatLoss == 0 || (!measured && degreeDays == null)) {
            return null;
        }
        Estimate kwh = BuildingHeatLoss.sum(walls, wall -> KWH * Objects.requireNonNull(degreeDaysOf(wall)));
        Double value = kwh.value();
        return value == null
                ? priced(0, measured, LogNormal.estimate(0, 0, 0))
                : priced(value / KWH / heatLoss, measured, kwh);
    }

    /** The wall's own, or else the operator's. */
    public @Nullable Double degreeDaysOf(EstateWall wall) {
        return wall.degreeDays() == null ? degreeDays : wall.degreeDays();
    }

    private YearlyHeat priced(double days, boolean measured, Estimate kwh) {
        return new YearlyHeat(
                days,
                measured,
                kwh,
                price == null ? null : EstimateArithmetic.times(kwh, price),
                price == null ? null : currency,
                carbon == null ? null : EstimateArithmetic.times(kwh, carbon));
    }

    private static void check(String name, @Nullable Double value, int most, String unit) {
        if (value != null && !(value >= 0 && value <= most)) {
            throw new IllegalArgumentException(
                    "The estate's " + name + " must be from 0 to " + most + " " + unit + ", not " + value);
        }
    }
}
