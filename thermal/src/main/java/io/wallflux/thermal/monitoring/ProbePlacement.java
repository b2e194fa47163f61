package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Element;

/** What follows from whether each temperature probe is on the surface or in the air. */
final class ProbePlacement {
    // Standard deviations of true surface resistances about ISO 6946's 0.13 and 0.04, m²K/W. Both are judgements:
    // furniture and draughts move the first, and wind the second.
    private static final double INSIDE_SURFACE_SD = 0.02;
    private static final double OUTSIDE_SURFACE_SD = 0.015;

    private ProbePlacement() {}

    /** The conventional surface resistances that lie between the probes, m²K/W. */
    static double surfaceResistance(Probes probes, Element element, boolean losingHeat) {
        return (probes.inside() == Channel.AIR_INT ? element.insideResistance(losingHeat) : 0)
                + (probes.outside() == Channel.AIR_EXT ? element.outsideResistance() : 0);
    }

    static double surfaceResistanceSd(Probes probes) {
        return Math.hypot(
                probes.inside() == Channel.AIR_INT ? INSIDE_SURFACE_SD : 0,
                probes.outside() == Channel.AIR_EXT ? OUTSIDE_SURFACE_SD : 0);
    }

    /**
     * The standard deviation of the mean temperature difference's error, K. Judgements: an air probe misses the sun, of
     * which 30 W/m² absorbed is worth 1.2 K through 0.04 m²K/W; a surface probe has only its offset.
     */
    static double differenceSd(Probes probes) {
        return probes.outside() == Channel.AIR_EXT ? 1.3 : 0.2;
    }
}
