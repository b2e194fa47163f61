package io.wallflux.thermal.posterior;

import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.Locale;

/** The kinds of {@link Warning}. The manual says what each means. */
public enum WarningCode {
    REVERSED_PLATE,
    SWAPPED_SIDES,
    SMALL_DIFFERENCE,
    PLATES_DISAGREE,
    POOR_FIT,
    RECENT_CHANGE,
    CONSTANT_FLUX,
    PRIOR_BOUND,
    OUTLIERS,
    TEMPERATURE_GAPS,
    BUILD_MISMATCH,
    FIT_UNFINISHED,
    FIT_FAILED,
    SLOW_CHANNEL,
    INFERRED_HOLD,
    AMENDED,
    SPARSE_CHANNEL,
    IMPLAUSIBLE_TEMPERATURE,
    WRAPPED_TEMPERATURE,
    RESIDUALS_NOT_WHITE,
    STRAY_READING,
    WINDOW_SHORTENED,
    MAPPING_CHANGED,
    MCMC_ACCEPTANCE,
    MCMC_FEW_SAMPLES,
    MCMC_NOT_CONVERGED;

    private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** As events spell it, such as {@code reversed-plate}. */
    public String key() {
        return key;
    }

    /** Whether a posterior lists a window's note of this kind among its assumptions, and not as a warning. */
    static boolean isAssumption(Warning note) {
        return note.is(SLOW_CHANNEL) || note.is(INFERRED_HOLD) || note.is(AMENDED);
    }

    public Warning warning(String message, Channel... channels) {
        return new Warning(key, message, List.of(channels));
    }
}
