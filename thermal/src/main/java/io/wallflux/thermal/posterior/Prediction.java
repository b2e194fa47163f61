package io.wallflux.thermal.posterior;

import io.wallflux.thermal.series.Blocks;

/**
 * The fluxes that the fitted wall predicts, W/m². The blocks may be longer than the window's.
 *
 * @param sd of a measured block about the mean, so that 1.96 of them give a 95 % band
 */
public record Prediction(Blocks mean, Blocks sd) {}
