package io.wallflux.thermal.simulation;

/**
 * What a perfect analysis of a simulated wall would report.
 *
 * @param r surface to surface, m²K/W
 * @param u air to air, W/m²K: with the true surface resistance on a side with an air sensor, else with that of ISO
 *     6946. Sun and sky are no part of it. Outdoors a true surface resistance is the campaign's mean of 1 / (convective +
 *     radiative coefficient)
 * @param c J/m²K
 */
public record Truth(double r, double u, double c) {}
