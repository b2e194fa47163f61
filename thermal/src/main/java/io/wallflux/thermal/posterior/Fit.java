package io.wallflux.thermal.posterior;

import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.window.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A posterior with what later analyses need in order not to fit again.
 *
 * @param parameters the fitted model in a layout that only its {@link Estimator} knows; empty if nothing was fitted
 * @param prediction null if nothing was fitted
 */
public record Fit(
        Posterior posterior, double[] parameters, @Nullable Prediction prediction) {
    /** An {@code unidentifiable} result for a window to which nothing was fitted. The window's own warnings are added. */
    public static Fit nothing(
            Method method, Window window, String reason, AverageResult average, List<Warning> warnings) {
        Posterior posterior = new Posterior(
                method,
                Model.HOMOGENEOUS,
                window.span(),
                Status.UNIDENTIFIABLE,
                reason,
                Estimate.UNKNOWN,
                Estimate.UNKNOWN,
                Estimate.UNKNOWN,
                null,
                null,
                List.of(),
                average,
                null,
                WindowNotes.warnings(window, warnings.stream()),
                window.faults(),
                WindowNotes.assumptions(window, List.of()));
        return new Fit(posterior, new double[0], null);
    }
}
