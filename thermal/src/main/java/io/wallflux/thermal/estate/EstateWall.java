package io.wallflux.thermal.estate;

import io.wallflux.thermal.posterior.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * What the figures of an estate need to know of one wall.
 *
 * @param area the m² that the measurement stands for
 * @param outsideSensor equal for walls that share their outside temperature sensor; null if it is not known which it is
 * @param u null while the wall has no estimate
 * @param degreeDays of its own measured temperatures, K·d a year; null until it has a year
 */
public record EstateWall(
        String id,
        @Nullable String building,
        @Nullable Double area,
        @Nullable String outsideSensor,
        @Nullable MeasuredU u,
        @Nullable Double degreeDays) {
    /** W/K; unknown without an area or a U. */
    public Estimate heatLoss() {
        return u == null ? Estimate.UNKNOWN : overArea(u.estimate());
    }

    /** Turns a figure in W/m²K into one in W/K; unknown without an area. */
    public Estimate overArea(Estimate perSquareMetre) {
        return area == null ? Estimate.UNKNOWN : EstimateArithmetic.times(perSquareMetre, area);
    }
}
