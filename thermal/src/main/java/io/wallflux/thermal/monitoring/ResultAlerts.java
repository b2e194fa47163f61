package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Alerts on a campaign that has converged, and on a wall that is worse than its design. */
final class ResultAlerts {
    private static final long CONVERGENCE_LAPSES_SECONDS = 14 * 86_400; // Two default windows.

    /** Above this relative standard deviation, a converged posterior is the better judge of U. A judgement. */
    private static final double WIDEST_LONG_RUN_SD = 0.1;

    private boolean converged;
    private long lastConverged;
    private long knownChange = Long.MIN_VALUE;
    private boolean worse;

    /** The wall's last change is in seconds since 1970, and the least long if there was none. */
    void observe(
            Posterior posterior,
            long lastChange,
            @Nullable LongRun longRun,
            @Nullable Double designU,
            List<Alert> alerts) {
        Instant end = posterior.window().end();
        if (converged && lastChange > knownChange) {
            converged = false;
            alerts.add(alert(end, Kind.CONVERGED, false, "The wall or its sensors changed, so it is measured anew."));
        }
        knownChange = lastChange;
        boolean convergedSinceChange = posterior.status() == Status.CONVERGED
                && posterior.window().start().getEpochSecond() >= lastChange;
        if (convergedSinceChange) {
            if (!converged) {
                alerts.add(alert(
                        end, Kind.CONVERGED, true, "The campaign has converged: " + describe(posterior.u()) + "."));
            }
            converged = true;
            lastConverged = end.getEpochSecond();
        } else if (converged && end.getEpochSecond() - lastConverged >= CONVERGENCE_LAPSES_SECONDS) {
            converged = false;
            alerts.add(alert(end, Kind.CONVERGED, false, "No window has converged for 14 days."));
        }
        Estimate fallback = convergedSinceChange ? posterior.u() : Estimate.UNKNOWN;
        compare(end, longRun != null && isPrecise(longRun.u()) ? longRun.u() : fallback, designU, alerts);
    }

    /** Raised when even the interval with calibration lies above the design; cleared when the estimate is down to it. */
    private void compare(Instant time, Estimate u, @Nullable Double designU, List<Alert> alerts) {
        Double value = u.value();
        Double low = u.totalLow();
        if (designU == null) {
            if (worse) {
                worse = false;
                alerts.add(alert(time, Kind.WORSE_THAN_DESIGN, false, "The wall no longer has a design U."));
            }
        } else if (value != null && low != null && (worse ? value <= designU : low > designU)) {
            worse = !worse;
            double excess = value / designU - 1;
            String message = worse
                    ? String.format(
                            Locale.ROOT,
                            "The wall loses %.0f %% more heat than designed: %s against %.3g.",
                            100 * excess,
                            describe(u),
                            designU)
                    : String.format(Locale.ROOT, "The wall meets its design: %s against %.3g.", describe(u), designU);
            alerts.add(new Alert(time, Kind.WORSE_THAN_DESIGN, worse, message, null, excess, null));
        }
    }

    private static boolean isPrecise(Estimate u) {
        return u.sd() != null && u.value() != null && u.sd() <= WIDEST_LONG_RUN_SD * u.value();
    }

    private static String describe(Estimate u) {
        return String.format(
                Locale.ROOT, "U is %.3g W/m²K (%.3g to %.3g with calibration)", u.value(), u.totalLow(), u.totalHigh());
    }

    private static Alert alert(Instant time, Kind kind, boolean raised, String message) {
        return new Alert(time, kind, raised, message, null, null, null);
    }

    void write(ByteBuffer out) {
        WorkingState.putFlag(out, converged);
        WorkingState.putFlag(out, worse).putLong(lastConverged).putLong(knownChange);
    }

    void read(ByteBuffer in) {
        converged = WorkingState.flag(in);
        worse = WorkingState.flag(in);
        lastConverged = in.getLong();
        knownChange = in.getLong();
    }
}
