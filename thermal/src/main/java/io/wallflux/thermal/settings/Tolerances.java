package io.wallflux.thermal.settings;

import java.util.Objects;

/**
 * The sensors' calibration tolerances, each taken as the half-width of a 95 % interval.
 *
 * @param fluxGain of each flux plate, as a fraction
 * @param temperatureOffset of each temperature probe, K
 * @param fluxOffset what each plate may read with no flux through it, W/m²
 */
public record Tolerances(double fluxGain, double temperatureOffset, Double fluxOffset) {
    /** A logger that is off by 30 µV gives this with a usual plate, of 60 µV per W/m². */
    private static final double USUAL_FLUX_OFFSET = 0.5;

    /** Those of the paper's plates and platinum probes. */
    public static final Tolerances USUAL = new Tolerances(0.05, 0.1);

    public Tolerances {
        Checks.within("The flux tolerance, a fraction,", fluxGain, 0, 0.5);
        Checks.within("The temperature tolerance, in K,", temperatureOffset, 0, 5);
        // Stored tolerances may have none.
        fluxOffset = Objects.requireNonNullElse(fluxOffset, USUAL_FLUX_OFFSET);
        Checks.within("The tolerance of a plate's zero, in W/m²,", fluxOffset, 0, 20);
    }

    /** With the usual tolerance on a plate's zero. */
    public Tolerances(double fluxGain, double temperatureOffset) {
        this(fluxGain, temperatureOffset, USUAL_FLUX_OFFSET);
    }
}
