package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Element;

/**
 * The conductance K between a wall's probes, W/m²K, if the sensors' zeros are true.
 *
 * @param sunSd with {@code skySd}, the parts of {@code sd} that come from the sun, and from the sky and the wind
 * @param perZero its change for each W/m² that the plate reads with no flux
 */
record Conductance(Probes probes, HeatFlow flow, double value, double sd, double sunSd, double skySd, double perZero) {
    /** Of true surface resistances about those of ISO 6946, and of one plate's gain about another's, as a share of K. */
    private static final double OTHER_PROBES_SD = 0.04;

    private static final double SECOND_ORDER = 4;

    boolean losingHeat() {
        return flow.isOutward();
    }

    /**
     * What the linearisation may miss, W/m²K. It is of second order in what is not yet known of the wall. The factor was
     * chosen on simulated years.
     */
    double linearisationSd() {
        return SECOND_ORDER * square(sd) / Math.abs(value);
    }

    /** The same wall as other probes would see it. */
    Conductance between(Probes other, Element element) {
        double resistance = 1 / value
                - ProbePlacement.surfaceResistance(probes, element, losingHeat())
                + ProbePlacement.surfaceResistance(other, element, losingHeat());
        double moved = resistance > 0 ? 1 / resistance : value;
        double relative =
                Math.hypot(Math.hypot(sd / value, OTHER_PROBES_SD), moved * ProbePlacement.surfaceResistanceSd(probes));
        return new Conductance(other, flow, moved, moved * relative, 0, 0, perZero);
    }
}
