package io.wallflux.thermal.design;

import io.wallflux.thermal.design.Gain.Action;
import io.wallflux.thermal.design.Gain.Advice;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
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
 * will not do.
 */
final class Adviser {
    private static final int LONGEST_FORECAST_DAYS = 60;
    private static final double USUAL_CAMPAIGN_HOURS = 72;
    private static final Set<String> MISWIRING = Set.of("reversed-plate", "swapped-sides");

    /** Warnings that keep a wall from converging, however narrow its interval gets. */
    private static final Set<String> OBJECTIONS =
            Set.of("small-difference", "poor-fit", "plates-disagree", "constant-flux");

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
        if (posterior.status() == Status.CONVERGED) {
            return new Advice(Action.STOP, 0.0, posterior.reason() + " The sensors can come down.");
        }
        String obstacle = obstacle();
        if (obstacle != null) {
            return goOn(null, "Waiting alone is unlikely to help. " + obstacle);
        }
        if (posterior.warnings().stream().anyMatch(warning -> warning.code().equals("recent-change"))) {
            return goOn(null, posterior.reason());
        }
        boolean young = hours > 0 && hours < Forecast.FEWEST_HOURS;
        if (information != null && posterior.u().low() != null) {
            if (!young && Forecast.precision(posterior.u()) <= settings.target()) {
                return goOn(untilStable(), posterior.reason());
            }
            Forecast forecast = Forecast.of(posterior, information, hours);
            double more = forecast.hoursTo(settings.target(), LONGEST_FORECAST_DAYS * 24);
            if (!young || (posterior.status() == Status.PROVISIONAL && Double.isFinite(more))) {
                return byForecast(forecast, more);
            }
        }
        return young
                ? goOn(
                        Math.ceil(Math.min(longestHours, USUAL_CAMPAIGN_HOURS) - hours),
                        "It is too early to forecast the time needed. Most walls take up to three days.")
                : goOn(null, posterior.reason());
    }

    private Advice byForecast(Forecast forecast, double more) {
        double precision = Forecast.precision(posterior.u());
        String known = Double.isNaN(precision)
                ? text("U is not known yet, and the target is ±%s.", percent(settings.target()))
                : text("U is known to ±%s against a target of ±%s.", percent(precision), percent(settings.target()));
        if (Double.isInfinite(more)) {
            return goOn(
                    null,
                    text(
                            "%s In such weather even %d more days would not reach it. A larger temperature difference%s"
                                    + " would help.",
                            known,
                            LONGEST_FORECAST_DAYS,
                            blocks.has(Channel.Q_INT) && blocks.has(Channel.Q_EXT) ? "" : " or a second plate"));
        }
        if (hours + more > longestHours) {
            return goOn(
                    null,
                    text(
                            "%s That takes about %.0f days of such weather, but the window rolls at %s, where U is"
                                    + " known to about ±%s. Lengthen the window, or go by the long-run estimate.",
                            known,
                            Math.ceil((hours + more) / 24),
                            duration(longestHours),
                            percent(forecast.precisionAt(Math.max(hours, longestHours)))));
        }
        return goOn(
                more,
                precision <= settings.target()
                        ? known + " A campaign must still cover a whole day."
                        : text("%s In such weather that takes about %s more.", known, duration(more)));
    }

    /** The interval is narrow enough, but the estimate is still moving. */
    private double untilStable() {
        return Math.min(24, Math.ceil(hours / 4));
    }

    /** What has to be put right before more readings can lead to a result; null if nothing has. */
    private @Nullable String obstacle() {
        for (Warning warning : posterior.warnings()) {
            if (MISWIRING.contains(warning.code())) {
                return warning.message();
            }
        }
        for (Fault fault : posterior.faults()) {
            if (fault.ongoing() && fault.kind() != Fault.Kind.SPIKE && isNeeded(fault.channel())) {
                return fault.channel().key() + " is " + fault.kind().name().toLowerCase(Locale.ROOT)
                        + ". Mend it first.";
            }
        }
        for (Warning warning : posterior.warnings()) {
            boolean held =
                    warning.code().equals("prior-bound") && !settings.priors().equals(Priors.NONE);
            if (hours >= Forecast.FEWEST_HOURS && (held || OBJECTIONS.contains(warning.code()))) {
                return warning.message();
            }
        }
        return null;
    }

    private boolean isNeeded(Channel channel) {
        return channel.isFlux()
                ? !(blocks.has(Channel.Q_INT) && blocks.has(Channel.Q_EXT))
                : channel == blocks.inside() || channel == blocks.outside();
    }

    /** The hours with a temperature on each side and a flux. */
    private static double measuredHours(Blocks blocks) {
        double[] inside = blocks.get(blocks.inside());
        double[] outside = blocks.get(blocks.outside());
        double[] inner = blocks.get(Channel.Q_INT);
        double[] outer = blocks.get(Channel.Q_EXT);
        int count = 0;
        for (int i = 0; i < inside.length; i++) {
            if (!Double.isNaN(inside[i] + outside[i]) && !(Double.isNaN(inner[i]) && Double.isNaN(outer[i]))) {
                count++;
            }
        }
        return Assessment.hours(blocks.span(), count);
    }

    private static Advice goOn(@Nullable Double more, String reason) {
        return new Advice(Action.CONTINUE, more == null ? null : Math.max(1, more), reason);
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
