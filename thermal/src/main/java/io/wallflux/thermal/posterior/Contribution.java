package io.wallflux.thermal.posterior;

/**
 * One line of the uncertainty budget of U.
 *
 * @param source stable, in lower case with hyphens, such as {@code model-error}
 * @param relativeSd the standard deviation that it adds in quadrature, as a fraction of U
 * @param calibration whether it counts only towards the total interval
 */
public record Contribution(String source, double relativeSd, boolean calibration) {}
