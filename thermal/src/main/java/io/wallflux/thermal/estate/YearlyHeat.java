package io.wallflux.thermal.estate;

import io.wallflux.thermal.posterior.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A year's heat. The intervals are those of the heat loss: degree-days, price and carbon are taken as exact.
 *
 * @param degreeDays K·d; for a building, its walls' mean, weighted by their heat loss
 * @param degreeDaysMeasured whether all of them are the walls' own, and none the operator's figure
 * @param cost null unless a price is set
 * @param carbon kg of CO₂e; null unless its rate is set
 */
public record YearlyHeat(
        double degreeDays,
        boolean degreeDaysMeasured,
        Estimate kwh,
        @Nullable Estimate cost,
        @Nullable String currency,
        @Nullable Estimate carbon) {}
