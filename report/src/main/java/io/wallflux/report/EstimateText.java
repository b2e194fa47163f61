package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of U, R and C in words, with no more digits than its interval supports.
 *
 * @param value null if it is not known
 * @param interval for sensors that read true; null if there is no bound at all
 * @param total with the sensors' calibration
 */
record EstimateText(
        DisplayUnit measure,
        String meaning,
        @Nullable String value,
        @Nullable String interval,
        @Nullable String total) {
    /** A half-width that starts with this or more is shown to one digit, and a smaller one to two. */
    private static final double ONE_DIGIT_FROM = 3.5;

    private static final int MAX_DIGITS = 4;

    /** U, R and C. Of an unidentifiable wall only the bounds are shown. */
    static List<EstimateText> of(PosteriorEvent posterior, Units units) {
        boolean identified = posterior.status() != Status.UNIDENTIFIABLE;
        return List.of(
                of(DisplayUnit.u(units), "Transmittance, air to air", posterior.u(), identified),
                of(DisplayUnit.r(units), "Resistance, surface to surface", posterior.r(), identified),
                of(DisplayUnit.c(units), "Heat capacity", posterior.c(), identified));
    }

    private static EstimateText of(DisplayUnit measure, String meaning, Estimate estimate, boolean identified) {
        Double value = identified ? estimate.value() : null;
        return new EstimateText(
                measure,
                meaning,
                value == null
                        ? null
                        : Format.fixed(measure.of(value), decimals(measure, value, estimate.low(), estimate.high())),
                bounds(measure, value, estimate.low(), estimate.high()),
                bounds(measure, value, estimate.totalLow(), estimate.totalHigh()));
    }

    private static int decimals(DisplayUnit measure, double value, @Nullable Double low, @Nullable Double high) {
        double shown = measure.of(value);
        if (low == null || high == null || high <= low) {
            return Format.decimalsFor(shown, 3);
        }
        int wanted = Format.decimalsFor(measure.factor() * (high - low) / 2 / ONE_DIGIT_FROM, 1);
        return Math.max(Format.decimalsFor(shown, 2), Math.min(Format.decimalsFor(shown, MAX_DIGITS), wanted));
    }

    private static @Nullable String bounds(
            DisplayUnit measure, @Nullable Double value, @Nullable Double low, @Nullable Double high) {
        if (low == null) {
            return high == null ? null : "at most " + Format.digits(measure.of(high), 2);
        }
        if (high == null) {
            return "at least " + Format.digits(measure.of(low), 2);
        }
        double from = measure.of(low);
        double to = measure.of(high);
        if (value == null) {
            return Format.digits(from, 2) + " to " + Format.digits(to, 2);
        }
        int decimals = decimals(measure, value, low, high);
        // An interval finer than the digits shown is rounded outward, lest it shrink to a point.
        double outward = to - from < 2 * Math.pow(10, -decimals) ? 0.499 * Math.pow(10, -decimals) : 0;
        return Format.fixed(from - outward, Math.max(decimals, Format.decimalsFor(from, 1))) + " to "
                + Format.fixed(to + outward, decimals);
    }
}
