package io.wallflux.thermal.posterior;

import org.jspecify.annotations.Nullable;

/**
 * A posterior with what later analyses need in order not to fit again.
 *
 * @param parameters the fitted model in a layout that only its {@link Estimator} knows; empty if nothing was fitted
 * @param prediction null if nothing was fitted
 */
public record Fit(
        Posterior posterior, double[] parameters, @Nullable Prediction prediction) {}
