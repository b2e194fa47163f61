package io.wallflux.thermal;

import io.wallflux.thermal.field.FieldEstimator;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.paper.PaperEstimator;
import io.wallflux.thermal.posterior.Estimator;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.function.Consumer;

/** From a window to a posterior, by the method that the settings name. */
public final class Inference {
    /** The code of the warning on a posterior whose fit ended in an error. */
    public static final String FIT_FAILED = "fit-failed";

    private Inference() {}

    /** Never throws: a fit that fails gives an unidentifiable posterior with the warning {@link #FIT_FAILED}. */
    public static Fit fit(Window window, Settings settings) {
        return fit(
                window,
                settings,
                failure -> System.getLogger(Inference.class.getName())
                        .log(System.Logger.Level.ERROR, "A fit failed", failure));
    }

    /** As {@link #fit(Window, Settings)}, which logs a failure's stack trace; this hands the exception over instead. */
    public static Fit fit(Window window, Settings settings, Consumer<RuntimeException> onFailure) {
        try {
            return estimator(settings.method()).fit(window, settings);
        } catch (RuntimeException failure) {
            onFailure.accept(failure);
            return failed(window, settings, failure);
        }
    }

    public static Estimator estimator(Method method) {
        return switch (method) {
            case FIELD -> new FieldEstimator();
            case PAPER -> new PaperEstimator();
        };
    }

    private static Fit failed(Window window, Settings settings, RuntimeException failure) {
        return Fit.nothing(
                settings.method(),
                window,
                "The fit ended in an error. That is a defect in Wallflux, not in the readings: please report it with the log.",
                new AverageResult(null, null, null, null, false, List.of()),
                List.of(WarningCode.FIT_FAILED.warning("The fit failed: " + failure)));
    }
}
