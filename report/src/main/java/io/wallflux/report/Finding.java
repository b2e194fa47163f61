package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import java.util.List;
import java.util.function.DoubleFunction;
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

    private static final int MOST_DIGITS = 5;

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
        DoubleFunction<String> shown;
        if (value == null) {
            shown = bound -> Words.digits(measure.of(bound), 2);
        } else {
            int decimals = decimals(measure, value, estimate);
            shown = number ->
                    Words.fixed(measure.of(number), Math.max(decimals, Words.decimalsFor(measure.of(number), 1)));
        }
        return new Finding(
                measure,
                meaning,
                value == null ? null : shown.apply(value),
                bounds(estimate.low(), estimate.high(), shown),
                bounds(estimate.totalLow(), estimate.totalHigh(), shown));
    }

    private static int decimals(Measure measure, double value, Estimate estimate) {
        double shown = measure.of(value);
        if (estimate.low() == null || estimate.high() == null || estimate.high() <= estimate.low()) {
            return Words.decimalsFor(shown, 3);
        }
        double halfWidth = measure.factor() * (estimate.high() - estimate.low()) / 2;
        int wanted = Words.decimalsFor(halfWidth / ONE_DIGIT_FROM, 1);
        return Math.max(Words.decimalsFor(shown, 2), Math.min(Words.decimalsFor(shown, MOST_DIGITS), wanted));
    }

    private static @Nullable String bounds(@Nullable Double low, @Nullable Double high, DoubleFunction<String> shown) {
        if (low == null) {
            return high == null ? null : "at most " + shown.apply(high);
        }
        return high == null ? "at least " + shown.apply(low) : shown.apply(low) + " to " + shown.apply(high);
    }
}
