package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Estimate;

/** The intervals of a quantity whose logarithm is normal, so that no limit is negative. */
public final class LogNormal {
    private LogNormal() {}

    /** From the standard deviations of the logarithm, without and with calibration. */
    public static Estimate estimate(double value, double sd, double totalSd) {
        return new Estimate(
                value,
                value * sd,
                value * Math.exp(-Z95 * sd),
                value * Math.exp(Z95 * sd),
                value * Math.exp(-Z95 * totalSd),
                value * Math.exp(Z95 * totalSd));
    }
}
