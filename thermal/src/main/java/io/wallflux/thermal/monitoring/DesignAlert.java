package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The alert {@code worse-than-design}. */
final class DesignAlert {
    /** Above this relative standard deviation, a converged posterior is the better judge of U. A judgement. */
    private static final double WIDEST_LONG_RUN_SD = 0.1;

    private DesignAlert() {}

    static boolean isPrecise(@Nullable LongRun longRun) {
        Estimate u = longRun == null ? Estimate.UNKNOWN : longRun.u();
        return u.sd() != null && u.value() != null && u.sd() <= WIDEST_LONG_RUN_SD * u.value();
    }

    /**
     * It is raised when even the interval with calibration lies above the design, and cleared when the estimate is down
     * to it. Null if it stays as it is.
     */
    static @Nullable Alert next(boolean open, Estimate u, double designU, Instant time) {
        Double value = u.value();
        Double low = u.totalLow();
        if (value == null || low == null || (open ? value > designU : low <= designU)) {
            return null;
        }
        double excess = value / designU - 1;
        String message = open
                ? String.format(Locale.ROOT, "The wall meets its design: %s against %.3g.", describe(u), designU)
                : String.format(
                        Locale.ROOT,
                        "The wall loses %.0f %% more heat than designed: %s against %.3g.",
                        100 * excess,
                        describe(u),
                        designU);
        return new Alert(time, Alert.Kind.WORSE_THAN_DESIGN, !open, message, null, excess, null);
    }

    static String describe(Estimate u) {
        return String.format(
                Locale.ROOT, "U is %.3g W/m²K (%.3g to %.3g with calibration)", u.value(), u.totalLow(), u.totalHigh());
    }
}
