package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.R;
import static io.wallflux.thermal.field.Layout.U;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.settings.Settings;
import java.util.Locale;

/**
 * A posterior's status, and why in plain words.
 *
 * @param bounded whether the intervals mean anything
 */
record Verdict(Status status, String reason, boolean bounded) {
    /** A day, less the blocks at its ends that may be incomplete. */
    static final double FEWEST_HOURS = 23;

    /** Beyond this standard deviation of log U, a factor of 1.6 at 95 %, no value is given. */
    private static final double WIDEST = 0.25;

    /** A metre of the best common insulation, m²K/W. */
    private static final double LARGEST_RESISTANCE = 40;

    /** Below this temperature difference, K, more of it is what helps most. */
    private static final double GOOD_DIFFERENCE = 8;

    private Verdict(Status status, String reason) {
        this(status, reason, true);
    }

    /** As much of R or U as may be said. */
    Estimate estimate(Summary summary, int total) {
        if (!bounded) {
            return Estimate.UNKNOWN;
        }
        return status == Status.UNIDENTIFIABLE ? summary.bounds(total) : summary.estimate(total);
    }

    static Verdict of(Observations data, Summary summary, Diagnosis diagnosis, Settings settings) {
        if (summary.value(R) > LARGEST_RESISTANCE) {
            return new Verdict(
                    Status.UNIDENTIFIABLE,
                    "Hardly any heat is seen to pass through the wall. Check the plate's sign, units and sensitivity,"
                            + " and that it is fixed to the wall.",
                    false);
        }
        if (diagnosis.contradictsRange()) {
            return new Verdict(
                    Status.UNIDENTIFIABLE,
                    "The readings put R outside the range of its prior. Widen or remove the prior.",
                    false);
        }
        boolean surfaces = !data.air()[INSIDE] && !data.air()[OUTSIDE];
        if (summary.sd(surfaces ? R : U) > WIDEST) {
            return new Verdict(
                    Status.UNIDENTIFIABLE,
                    String.format(
                            Locale.ROOT,
                            "These readings fix the resistance only to within a factor of %.1f either way. %s",
                            Math.exp(Math.min(5, Summary.Z95 * summary.sd(surfaces ? R : U))),
                            help(data, diagnosis)));
        }
        String known = String.format(
                Locale.ROOT,
                "U is known to ±%s %% against a target of ±%s %%",
                percent(summary.precision()),
                percent(settings.target()));
        if (summary.precision() > settings.target()) {
            return new Verdict(Status.PROVISIONAL, known + ". " + help(data, diagnosis));
        }
        if (diagnosis.objection() != null) {
            return new Verdict(Status.PROVISIONAL, known + ", but " + diagnosis.objection() + ".");
        }
        if (data.hours() < FEWEST_HOURS) {
            return new Verdict(
                    Status.PROVISIONAL, known + ", but from less than a day. Measure for at least 24 hours.");
        }
        double drift = Math.abs(summary.error().drift()[U]);
        if (drift > settings.target()) {
            return new Verdict(
                    Status.PROVISIONAL,
                    String.format(
                            Locale.ROOT,
                            "%s, but the latest readings moved it by %.1f %%. Measure for another day.",
                            known,
                            100 * drift));
        }
        return new Verdict(Status.CONVERGED, known + ", and the estimate is stable.");
    }

    private static String percent(double fraction) {
        return String.format(Locale.ROOT, fraction < 0.001 ? "%.2f" : "%.1f", 100 * fraction);
    }

    private static String help(Observations data, Diagnosis diagnosis) {
        if (data.hours() < FEWEST_HOURS) {
            return "Measure for longer: a day at least, and usually three.";
        }
        if (data.dailyDifference() < GOOD_DIFFERENCE) {
            return String.format(
                    Locale.ROOT,
                    "There is %.1f K across the wall: heating the room or waiting for colder weather would help most.",
                    data.dailyDifference());
        }
        if (diagnosis.objection() != null) {
            return "More days alone may not help, since " + diagnosis.objection() + ".";
        }
        return data.has(INSIDE) && data.has(OUTSIDE)
                ? "More days would help."
                : "More days, a plate on the other face or the wall's build as a prior would help.";
    }
}
