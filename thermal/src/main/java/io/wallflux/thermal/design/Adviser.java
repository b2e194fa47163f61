package io.wallflux.thermal.design;

import io.wallflux.thermal.design.Gain.Action;
import io.wallflux.thermal.design.Gain.Advice;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Additions;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says whether to go on, and for how long. It says stop only of a converged wall, and names no time where waiting alone
 * will not do. It is shown beside the posterior's reason and warnings, so it repeats none of their sentences.
 */
final class Adviser {
    /** A judgement: beyond two months the season, and so the weather that the forecast assumes, has changed. */
    private static final int MAX_FORECAST_DAYS = 60;

    /** The shortest campaign of ISO 9869-1. */
    private static final double USUAL_CAMPAIGN_HOURS = 72;

    private static final Set<WarningCode> MISWIRING = Set.of(WarningCode.REVERSED_PLATE, WarningCode.SWAPPED_SIDES);

    /** Warnings that keep a wall from converging, however narrow its interval gets. */
    private static final Set<WarningCode> PERSISTENT = Set.of(
            WarningCode.SMALL_DIFFERENCE,
            WarningCode.POOR_FIT,
            WarningCode.PLATES_DISAGREE,
            WarningCode.CONSTANT_FLUX,
            WarningCode.IMPLAUSIBLE_TEMPERATURE);

    private final Blocks blocks;
    private final Settings settings;
    private final Posterior posterior;
    private final @Nullable Information information;
    private final double longestHours;
    private final double hours;

    Adviser(
            Window window,
            Settings settings,
            Posterior posterior,
            @Nullable Information information,
            double longestHours) {
        this.blocks = window.blocks();
        this.settings = settings;
        this.posterior = posterior;
        this.information = information;
        this.longestHours = longestHours;
        hours = measuredHours(blocks);
    }

    Advice advice() {
        Advice advice = onWaiting();
        return advice.action() == Action.CONTINUE
                        && information instanceof Additions additions
                        && hours >= Forecast.MIN_HOURS
                        && obstacle() == null
                ? keepMeasuring(advice.hoursRemaining(), advice.reason() + AdditionAdvice.of(posterior.u(), additions))
                : advice;
    }

    private Advice onWaiting() {
        if (posterior.status() == Status.CONVERGED) {
            return new Advice(Action.STOP, 0.0, "The sensors can come down.");
        }
        String obstacle = obstacle();
        if (obstacle != null) {
            return keepMeasuring(null, "Waiting alone is unlikely to help. " + obstacle);
        }
        if (posterior.warnings().stream().anyMatch(warning -> warning.is(WarningCode.RECENT_CHANGE))) {
            return keepMeasuring(null, "The time needed depends on whether the recent change lasts.");
        }
        boolean underADay = hours > 0 && hours < Forecast.MIN_HOURS;
        if (information != null && posterior.u().low() != null) {
            if (!underADay && Forecast.precision(posterior.u()) <= settings.target()) {
                return keepMeasuring(untilStable(), "The interval is narrow enough, but the result has yet to settle.");
            }
            Forecast forecast = Forecast.of(posterior, information, hours);
            double moreHours = forecast.hoursTo(settings.target(), MAX_FORECAST_DAYS * 24);
            if (!underADay || (posterior.status() == Status.PROVISIONAL && Double.isFinite(moreHours))) {
                return byForecast(forecast, moreHours);
            }
        }
        return underADay
                ? keepMeasuring(
                        Math.ceil(Math.min(longestHours, USUAL_CAMPAIGN_HOURS) - hours),
                        "It is too early to forecast the time needed. Most walls take up to three days.")
                : keepMeasuring(null, "There is no estimate to forecast from.");
    }

    private Advice byForecast(Forecast forecast, double moreHours) {
        double precision = Forecast.precision(posterior.u());
        String known = text("The target is ±%s.", percent(settings.target()));
        if (Double.isInfinite(moreHours)) {
            String format =
                    "%s In such weather even %d more days would not reach it. A larger temperature difference%s would help.";
            return keepMeasuring(null, text(format, known, MAX_FORECAST_DAYS, twoPlates() ? "" : " or a second plate"));
        }
        if (hours + moreHours > longestHours) {
            return keepMeasuring(
                    null,
                    text(
                            "%s That takes about %.0f days of such weather, but the window rolls at %s, where U is"
                                    + " known to about ±%s. Lengthen the window, or go by the long-run estimate.",
                            known,
                            Math.ceil((hours + moreHours) / 24),
                            duration(longestHours),
                            percent(forecast.precisionAt(Math.max(hours, longestHours)))));
        }
        return keepMeasuring(
                moreHours,
                precision <= settings.target()
                        ? "A campaign must still cover a whole day."
                        : text("%s In such weather that takes about %s more.", known, duration(moreHours)));
    }

    /** For an estimate that is precise but still moving. A judgement: a quarter as long again, and a day at most. */
    private double untilStable() {
        return Math.min(24, Math.ceil(hours / 4));
    }

    /** What has to be put right before more readings can lead to a result; null if nothing has. */
    private @Nullable String obstacle() {
        for (Warning warning : posterior.warnings()) {
            if (MISWIRING.stream().anyMatch(warning::is)) {
                return "Correct the sensors' signs or sides first.";
            }
        }
        for (Fault fault : posterior.faults()) {
            if (fault.ongoing() && fault.kind() != Fault.Kind.SPIKE && isNeeded(fault.channel())) {
                return fault.channel().key() + " is " + fault.kind().name().toLowerCase(Locale.ROOT)
                        + ". Mend it first.";
            }
        }
        for (Warning warning : posterior.warnings()) {
            boolean priorBinds =
                    warning.is(WarningCode.PRIOR_BOUND) && !settings.priors().equals(Priors.NONE);
            if (hours >= Forecast.MIN_HOURS
                    && (priorBinds || PERSISTENT.stream().anyMatch(warning::is))) {
                return "See to the warning first (" + warning.code().replace('-', ' ') + ").";
            }
        }
        return null;
    }

    private boolean isNeeded(Channel channel) {
        return channel.isFlux() ? !twoPlates() : channel == blocks.inside() || channel == blocks.outside();
    }

    private boolean twoPlates() {
        return blocks.has(Channel.Q_INT) && blocks.has(Channel.Q_EXT);
    }

    /** The hours with a temperature on each side and a flux. */
    private static double measuredHours(Blocks blocks) {
        double[] inside = blocks.get(blocks.inside());
        double[] outside = blocks.get(blocks.outside());
        double[] inner = blocks.get(Channel.Q_INT);
        double[] outer = blocks.get(Channel.Q_EXT);
        int count = 0;
        for (int i = 0; i < inside.length; i++) {
            count += Double.isNaN(inside[i] + outside[i]) || (Double.isNaN(inner[i]) && Double.isNaN(outer[i])) ? 0 : 1;
        }
        return Assessment.hours(blocks.span(), count);
    }

    private static Advice keepMeasuring(@Nullable Double moreHours, String reason) {
        return new Advice(Action.CONTINUE, moreHours == null ? null : Math.max(1, moreHours), reason);
    }

    private static String duration(double hours) {
        return hours < 1.5 ? "an hour" : hours < 72 ? text("%.0f hours", hours) : text("%.0f days", hours / 24);
    }

    private static String percent(double fraction) {
        return text(fraction < 0.01 ? "%.2f %%" : "%.1f %%", 100 * fraction);
    }

    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
