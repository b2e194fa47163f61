package io.wallflux.thermal.paper;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Whether a slab's posterior can be trusted, and if not, why. */
record Verdict(Status status, String reason, List<Warning> warnings) {
    /** The data cannot tell U if its interval's ends are further apart than this factor. */
    private static final double WIDEST = 3;

    private static final double SMALLEST_DIFFERENCE = 3;

    static Verdict of(Window window, Settings settings, SlabFit fit, LackOfFit lackOfFit, Estimate u) {
        List<Warning> warnings = warnings(fit, lackOfFit);
        boolean edgeOfR = onEdge(fit.r(), fit.prior().r());
        double low = Objects.requireNonNull(u.low());
        double high = Objects.requireNonNull(u.high());
        double precision = (high - low) / (2 * Objects.requireNonNull(u.value()));
        boolean lost = high > WIDEST * low || (edgeOfR && settings.priors().r() == null);
        Status unsure = lost ? Status.UNIDENTIFIABLE : Status.PROVISIONAL;
        if (lackOfFit.poor()) {
            return new Verdict(
                    unsure,
                    "One slab fits these readings poorly, and more of them will not mend that. Use the field method,"
                            + " which allows for layers and for slow noise.",
                    warnings);
        }
        if (lost || small(fit)) {
            return new Verdict(
                    unsure,
                    "The readings say too little about U. Measure for longer, with more difference in temperature.",
                    warnings);
        }
        if (edgeOfR || (onEdge(fit) && settings.priors().c() != null)) {
            return new Verdict(unsure, "The prior holds the estimate back. Widen it, or measure for longer.", warnings);
        }
        if (precision > settings.target()) {
            return new Verdict(
                    unsure,
                    text(
                            "U is known to ±%.1f %%, and the target is ±%.1f %%. Keep measuring.",
                            100 * precision, 100 * settings.target()),
                    warnings);
        }
        if (!fit.data().lastsADay()) {
            return new Verdict(unsure, "There is less than a whole day of readings. Keep measuring.", warnings);
        }
        double drift = drift(window, settings, fit);
        return drift > settings.target() / 2
                ? new Verdict(
                        unsure,
                        text("The last quarter of the readings still moved R by %.1f %%. Keep measuring.", 100 * drift),
                        warnings)
                : new Verdict(
                        Status.CONVERGED,
                        text("U is known to ±%.2f %%, and the estimate is stable.", 100 * precision),
                        warnings);
    }

    private static List<Warning> warnings(SlabFit fit, LackOfFit lackOfFit) {
        List<Warning> warnings = new ArrayList<>();
        if (small(fit)) {
            warnings.add(new Warning(
                    "small-difference",
                    text(
                            "The mean temperature difference is only %.1f K.",
                            Math.abs(fit.data().meanDifference()))));
        }
        if (lackOfFit.poor()) {
            warnings.add(new Warning(
                    "poor-fit",
                    text(
                            "One slab with white noise does not explain the fluxes: over hours they stray %.1f times as"
                                    + " far as the noise allows. The wall may be layered, or a sensor disturbed.",
                            Math.sqrt(lackOfFit.inflation()))));
        }
        if (onEdge(fit)) {
            warnings.add(new Warning(
                    "prior-bound",
                    text(
                            "The best fit lies on the edge of the prior (R %.3g, C %.0f, tau0 %.1f), so the prior shapes"
                                    + " the result.",
                            fit.r(), fit.c(), fit.tau0())));
        }
        return warnings;
    }

    private static boolean small(SlabFit fit) {
        return Math.abs(fit.data().meanDifference()) < SMALLEST_DIFFERENCE;
    }

    private static boolean onEdge(SlabFit fit) {
        return onEdge(fit.r(), fit.prior().r())
                || onEdge(fit.c(), fit.prior().c())
                || onEdge(fit.tau0(), fit.prior().tau0());
    }

    /** The relative change in the resistance between the thermometers when the last quarter of the blocks is left out. */
    private static double drift(Window window, Settings settings, SlabFit fit) {
        SlabData whole = fit.data();
        double measured = whole.films().around(fit.r());
        return SlabData.of(window.slice(0, whole.first() + whole.size() * 3 / 4), settings)
                .map(part -> Math.abs(fit.maximum()
                                        .refit(new SlabLikelihood(part), fit.prior())
                                        .r()
                                - fit.r())
                        / measured)
                .orElse(1.0);
    }

    private static boolean onEdge(double value, Range range) {
        return value <= range.low() || value >= range.high();
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
