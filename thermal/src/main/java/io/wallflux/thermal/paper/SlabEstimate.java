package io.wallflux.thermal.paper;

/**
 * The mode and deviations of the paper's posterior, with nothing added for model error.
 *
 * @param r surface-to-surface resistance, m²K/W
 * @param c heat capacity per area, J/m²K
 * @param tau0 the temperature at mid-wall in the first block, °C
 * @param correlation of R and C
 * @param informationGain from prior to posterior, nats
 */
public record SlabEstimate(
        double r,
        double rSd,
        double c,
        double cSd,
        double tau0,
        double tau0Sd,
        double correlation,
        double informationGain,
        double logLikelihood) {}
