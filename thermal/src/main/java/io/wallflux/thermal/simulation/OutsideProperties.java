package io.wallflux.thermal.simulation;

import java.util.SplittableRandom;

/**
 * The outside face and its surroundings.
 *
 * @param absorptance for sun, of an opaque face
 * @param skyline its height in degrees
 * @param windShare the wind at the face over the station's, averaged over directions
 * @param probeWarming how much too high the air probe reads in full sun and still air, K
 */
record OutsideProperties(
        double absorptance, double emissivity, double skyline, double albedo, double windShare, double probeWarming) {
    /** From pale render to dark brick, from open country to a street, and from a good radiation shield to a poor one. */
    static OutsideProperties drawn(SplittableRandom random) {
        return new OutsideProperties(
                random.nextDouble(0.35, 0.85),
                random.nextDouble(0.85, 0.95),
                random.nextDouble(0, 20),
                random.nextDouble(0.12, 0.28),
                random.nextDouble(0.25, 0.55),
                random.nextDouble(0, 2));
    }
}
