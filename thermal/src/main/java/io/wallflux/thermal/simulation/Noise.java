package io.wallflux.thermal.simulation;

/**
 * The standard deviations of each reading's Gaussian errors.
 *
 * @param flux white, W/m²
 * @param correlatedFlux with a correlation time of one hour, as from draughts and radiators, W/m²
 * @param temperature white, K
 */
public record Noise(double flux, double correlatedFlux, double temperature) {
    public static final Noise NONE = new Noise(0, 0, 0);

    /** Good sensors in an occupied building. */
    public static final Noise USUAL = new Noise(0.5, 0.3, 0.02);

    /** White noise alone, as the paper assumes, and of the size that it found in 5-minute blocks. */
    public static final Noise CHAMBER = new Noise(0.66, 0, 0.01);

    static final double CORRELATION_SECONDS = 3600;

    public Noise {
        for (double sd : new double[] {flux, correlatedFlux, temperature}) {
            if (!(sd >= 0 && sd <= 100)) {
                throw new IllegalArgumentException("A noise level must be from 0 to 100, not " + sd);
            }
        }
    }
}
