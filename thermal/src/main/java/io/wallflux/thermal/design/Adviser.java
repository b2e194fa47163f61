package io.wallflux.thermal.design;

import io.wallflux.thermal.design.Gain.Action;
import io.wallflux.thermal.design.Gain.Advice;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Says whether to go on, and for how long if the weather stays as it was. It says stop only of a converged wall. */
final class Adviser {
    static final double Z95 = 1.959964;

    private static final double LONGEST_FORECAST_HOURS = 60 * 24;

    private final Span span;
    private final double target;
    private final Posterior posterior;
    private final @Nullable Information information;
    private final double longestHours;

    Adviser(
            Window window,
            Settings settings,
            Posterior posterior,
            @Nullable Information information,
            double longestHours) {
        this.span = window.span();
        this.target = settings.target();
        this.posterior = posterior;
        this.information = information;
        this.longestHours = longestHours;
    }

    Advice advice() {
        double precision = precision(posterior.u());
        if (posterior.status() == Status.CONVERGED) {
            return new Advice(Action.STOP, 0.0, known(precision) + ", and the estimate is stable.");
        }
        if (information == null || posterior.status() == Status.UNIDENTIFIABLE || Double.isNaN(precision)) {
            return new Advice(Action.CONTINUE, null, posterior.reason());
        }
        if (precision <= target) {
            return new Advice(Action.CONTINUE, 24.0, posterior.reason());
        }
        double hours = Math.ceil(span.hours() * (precision * precision / (target * target) - 1));
        if (hours > LONGEST_FORECAST_HOURS || span.hours() + hours > longestHours) {
            return new Advice(Action.CONTINUE, null, known(precision) + ". Waiting alone will not reach it.");
        }
        return new Advice(Action.CONTINUE, hours, known(precision) + ".");
    }

    private String known(double precision) {
        return String.format(
                Locale.ROOT, "U is known to ±%.1f %% against a target of ±%.1f %%", 100 * precision, 100 * target);
    }

    static double precision(Estimate u) {
        return u.value() == null || u.low() == null || u.high() == null
                ? Double.NaN
                : (u.high() - u.low()) / 2 / u.value();
    }
}
