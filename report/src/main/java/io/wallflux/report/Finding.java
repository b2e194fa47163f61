package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of U, R and C in words, with no more digits than its interval bears out.
 *
 * @param value null if it is not known
 * @param interval for sensors that read true; null if there is no bound at all
 * @param total with the sensors' calibration
 */
record Finding(
        Measure measure,
        String meaning,
        @Nullable String value,
        @Nullable String interval,
        @Nullable String total) {
    /** A half-width that starts with this or more is shown to one digit, and a smaller one to two. */
    private static final double ONE_DIGIT_FROM = 3.5;

    private static final int MOST_DIGITS = 4;

    /** U, R and C. A best fit that the verdict does not stand behind is not shown: only its bounds are. */
    static List<Finding> of(PosteriorEvent posterior, Units units) {
        boolean told = posterior.status() != Status.UNIDENTIFIABLE;
        return List.of(
                of(Measure.u(units), "Transmittance, air to air", posterior.u(), told),
                of(Measure.r(units), "Resistance, surface to surface", posterior.r(), told),
                of(Measure.c(units), "Heat capacity", posterior.c(), told));
    }

    private static Finding of(Measure measure, String meaning, Estimate estimate, boolean told) {
        Double value = told ? estimate.value() : null;
        return new Finding(
                measure,
                meaning,
                value == null
                        ? null
                        : Words.fixed(measure.of(value), decimals(measure, value, estimate.low(), estimate.high())),
                bounds(measure, value, estimate.low(), estimate.high()),
                bounds(measure, value, estimate.totalLow(), estimate.totalHigh()));
    }

    private static int decimals(Measure measure, double value, @Nullable Double low, @Nullable Double high) {
        double shown = measure.of(value);
        if (low == null || high == null || high <= low) {
            return Words.decimalsFor(shown, 3);
        }
        int wanted = Words.decimalsFor(measure.factor() * (high - low) / 2 / ONE_DIGIT_FROM, 1);
        return Math.max(Words.decimalsFor(shown, 2), Math.min(Words.decimalsFor(shown, MOST_DIGITS), wanted));
    }

    private static @Nullable String bounds(
            Measure measure, @Nullable Double value, @Nullable Double low, @Nullable Double high) {
        if (low == null) {
            return high == null ? null : "at most " + Words.digits(measure.of(high), 2);
        }
        if (high == null) {
            return "at least " + Words.digits(measure.of(low), 2);
        }
        double from = measure.of(low);
        double to = measure.of(high);
        if (value == null) {
            return Words.digits(from, 2) + " to " + Words.digits(to, 2);
        }
        int decimals = decimals(measure, value, low, high);
        // An interval finer than the digits shown is rounded outward, lest it shrink to a point.
        double outward = to - from < 2 * Math.pow(10, -decimals) ? 0.499 * Math.pow(10, -decimals) : 0;
        return Words.fixed(from - outward, Math.max(decimals, Words.decimalsFor(from, 1))) + " to "
                + Words.fixed(to + outward, decimals);
    }
}
