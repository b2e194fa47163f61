package io.wallflux.thermal.likelihood;

import java.util.Arrays;

/**
 * What stands between a wall's response and its measured fluxes. The first index is the side or face.
 *
 * @param boundaryVariance of each sample's temperature, K²: zero if exact, large where it had to be bridged
 * @param fluxVariance of each sample's white noise, (W/m²)²: infinite where the flux is missing, larger for an outlier
 * @param slowVariance of each face's first-order autoregressive noise, (W/m²)²
 * @param slowDecay that noise's correlation from one sample to the next
 */
public record Noise(double[][] boundaryVariance, double[][] fluxVariance, double[] slowVariance, double[] slowDecay) {
    /** White noise alone, on fluxes that are NaN where they are missing. */
    public static Noise white(double[][] fluxes, double[] fluxSd, double[] temperatureSd) {
        int samples = fluxes[0].length;
        double[][] boundary = new double[2][samples];
        double[][] flux = new double[2][samples];
        for (int side = 0; side < 2; side++) {
            Arrays.fill(boundary[side], temperatureSd[side] * temperatureSd[side]);
            for (int t = 0; t < samples; t++) {
                flux[side][t] = Double.isNaN(fluxes[side][t]) ? Double.POSITIVE_INFINITY : fluxSd[side] * fluxSd[side];
            }
        }
        return new Noise(boundary, flux, new double[2], new double[2]);
    }

    public int samples() {
        return fluxVariance[0].length;
    }

    boolean sameAsBefore(int t) {
        return boundaryVariance[0][t] == boundaryVariance[0][t - 1]
                && boundaryVariance[1][t] == boundaryVariance[1][t - 1]
                && fluxVariance[0][t] == fluxVariance[0][t - 1]
                && fluxVariance[1][t] == fluxVariance[1][t - 1];
    }
}
