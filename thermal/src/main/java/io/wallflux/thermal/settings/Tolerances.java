package io.wallflux.thermal.settings;

/**
 * The sensors' calibration tolerances, each taken as the half-width of a 95 % interval.
 *
 * @param fluxGain of each flux plate, as a fraction
 * @param temperatureOffset of each temperature probe, K
 */
public record Tolerances(double fluxGain, double temperatureOffset) {
    /** Those of the paper's plates and platinum probes. */
    public static final Tolerances USUAL = new Tolerances(0.05, 0.1);

    public Tolerances {
        Checks.within("The flux tolerance, a fraction,", fluxGain, 0, 0.5);
        Checks.within("The temperature tolerance, in K,", temperatureOffset, 0, 5);
    }
}
