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

    /**
     * Below this temperature difference, K, an hour does not count. A probe's offset is then a large part of it, and with
     * an outside air probe so is what is not known of the sun. Judgements.
     */
    static double leastDifference(Probes probes) {
        return probes.outside() == Channel.AIR_EXT ? 5 : 2;
    }

    /**
     * How far the model may miss the mean temperature difference of a whole record, K, since sun and sky follow the
     * season. An outside surface probe has both in its reading. Chosen on simulated years.
     */
    static double differenceSd(Probes probes) {
        return probes.outside() == Channel.AIR_EXT ? 0.4 : 0.03;
    }

    /** How far they differ from season to season, as the heating and the wind do: about half of their spread between walls. */
    static double seasonalSd(Probes probes) {
        return surfaceResistanceSd(probes) / 2;
    }

    static double surfaceResistanceSd(Probes probes) {
        return Math.hypot(
                probes.inside() == Channel.AIR_INT ? INSIDE_SURFACE_SD : 0,
                probes.outside() == Channel.AIR_EXT ? OUTSIDE_SURFACE_SD : 0);
    }
}
