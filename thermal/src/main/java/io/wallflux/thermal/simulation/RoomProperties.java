package io.wallflux.thermal.simulation;

import java.util.SplittableRandom;

/**
 * A room. Its heat flows are in K: each is divided by the conductance between the room's air and its surfaces.
 *
 * @param setPoint °C
 * @param setback how much lower the thermostat is set while a timer is off, K
 * @param deadBand between switching on and off, K
 * @param timerDelay of the timer after solar time, s
 * @param surfaceLag of the room's surfaces behind its air, s
 * @param loss the conductance from the air to outdoors
 * @param solarGain K for each W/m² on the windows
 * @param buoyancy c in the natural convection c ΔT^⅓ on an upright face, W/m²K
 * @param draught the convection that is left with no difference, W/m²K
 * @param daylight what the inside face absorbs of the sun on the windows, as a fraction
 * @param plateAbsorptance for the sun that reaches a plate through glazing
 */
record RoomProperties(
        double setPoint,
        double setback,
        double deadBand,
        double timerDelay,
        double surfaceLag,
        double loss,
        double solarGain,
        double buoyancy,
        double draught,
        double daylight,
        double plateAbsorptance) {
    private static final double HOUR = 3600;
    private static final double SHARE_WITH_DAYLIGHT = 1.0 / 3;

    /** Rooms that cool with time constants of 1 to 5 days. The buoyancy spans the published correlations. */
    static RoomProperties drawn(SplittableRandom random) {
        return new RoomProperties(
                random.nextDouble(19, 22),
                random.nextDouble(3, 6),
                random.nextDouble(0.3, 1),
                HOUR * random.nextDouble(-1.5, 0.5),
                HOUR * random.nextDouble(2, 6),
                random.nextDouble(0.05, 0.09),
                random.nextDouble(0.0005, 0.004),
                random.nextDouble(1.3, 1.9),
                random.nextDouble(1, 2),
                random.nextDouble() < SHARE_WITH_DAYLIGHT ? random.nextDouble(0.001, 0.003) : 0,
                random.nextDouble(0.3, 0.9));
    }
}
