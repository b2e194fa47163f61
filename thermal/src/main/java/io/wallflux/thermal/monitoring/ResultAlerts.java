package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Alerts on a campaign that has converged, and on a wall that is worse than its design. */
final class ResultAlerts {
    private static final long CONVERGENCE_LAPSES_SECONDS = 14 * 86_400; // Two default windows.

    private boolean converged;
    private long lastConverged;
    private long knownChange;
    private boolean worse;

    /** Times are in seconds since 1970. That of the change is the least long if there was none. */
    record State(boolean converged, long lastConverged, long knownChange, boolean worse) {
        static final State NONE = new State(false, 0, Long.MIN_VALUE, false);
    }

    ResultAlerts(State state) {
        converged = state.converged;
        lastConverged = state.lastConverged;
        knownChange = state.knownChange;
        worse = state.worse;
    }

    State state() {
        return new State(converged, lastConverged, knownChange, worse);
    }

    /** Publishes a {@code worse-than-design}, unless the alert already stands so. */
    void publish(@Nullable Alert alert, List<Alert> alerts) {
        if (alert != null && alert.raised() != worse) {
            worse = alert.raised();
            alerts.add(alert);
        }
    }

    /** @param amended whether the past has changed, so that earlier windows no longer speak for an alert */
    void observe(
            Posterior posterior, Findings findings, @Nullable Double designU, boolean amended, List<Alert> alerts) {
        Instant end = posterior.window().end();
        Instant change = findings.lastChange();
        long lastChange = change == null ? Long.MIN_VALUE : change.getEpochSecond();
        if (converged && lastChange > knownChange && lastChange + Hours.WEEK * Hours.SECONDS > lastConverged) {
            converged = false;
            alerts.add(alert(
                    end, Alert.Kind.CONVERGED, false, "The wall or its sensors changed, so it is measured anew."));
        }
        knownChange = lastChange;

        // While a change is suspected, the window may span it.
        boolean sound = posterior.status() == Status.CONVERGED && findings.suspected() == null;
        if (sound) {
            if (!converged) {
                alerts.add(alert(
                        end,
                        Alert.Kind.CONVERGED,
                        true,
                        "The campaign has converged: " + DesignAlert.describe(posterior.u()) + "."));
            }
            converged = true;
            lastConverged = end.getEpochSecond();
        } else if (converged && (amended || end.getEpochSecond() - lastConverged >= CONVERGENCE_LAPSES_SECONDS)) {
            converged = false;
            alerts.add(alert(
                    end,
                    Alert.Kind.CONVERGED,
                    false,
                    amended ? Monitor.WITHDRAWN : "No window has converged for 14 days."));
        }

        if (designU == null) {
            publish(alert(end, Alert.Kind.WORSE_THAN_DESIGN, false, "The wall no longer has a design U."), alerts);
        } else {
            compare(end, sound ? posterior.u() : Estimate.UNKNOWN, findings, designU, amended, alerts);
        }
    }

    /** The long-run estimate is the judge once it is precise, and until then a converged posterior. */
    private void compare(
            Instant time, Estimate ofWindow, Findings findings, double designU, boolean amended, List<Alert> alerts) {
        LongRun longRun = findings.longRun();
        boolean precise = longRun != null && DesignAlert.isPrecise(longRun);
        Estimate u = longRun != null && precise ? longRun.u() : ofWindow;
        Alert found = findings.designAlert();
        boolean byLongRun = found != null && found.raised();
        if (amended && !byLongRun && DesignAlert.next(false, u, designU, time) == null) {
            publish(alert(time, Alert.Kind.WORSE_THAN_DESIGN, false, Monitor.WITHDRAWN), alerts);
        }
        publish(
                byLongRun && (precise || u.value() == null) ? found : DesignAlert.next(worse, u, designU, time),
                alerts);
    }

    private static Alert alert(Instant time, Alert.Kind kind, boolean raised, String message) {
        return new Alert(time, kind, raised, message, null, null, null);
    }
}
