package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides which alerts to publish for one wall, as pure functions of its state. Each is raised once and cleared once.
 * What is open in the end follows from the readings and the settings. Of what has come and gone, only that which is newer
 * than everything before it is published.
 */
public final class Monitor {
    /** Why an alert is cleared that the past, as it is now known, would not have raised. */
    static final String WITHDRAWN =
            "This no longer holds, now that the wall's readings or settings have been corrected or completed.";

    /** Two alerts whose dates are this near are about one change. */
    private static final Duration SAME_CHANGE = Duration.ofDays(3);

    private Monitor() {}

    /** The state to keep, and the alerts that are raised or cleared now, oldest first. */
    public record Update(MonitorState state, List<Alert> alerts) {}

    /**
     * Takes in what a replay has found.
     *
     * @param complete whether it has reached the wall's newest readings
     * @param amended whether it was run because earlier readings or the settings have changed
     */
    public static Update replayed(MonitorState state, Replay replay, boolean complete, boolean amended) {
        long hour = replay.checkpoint().hour();
        List<Alert> alerts = new ArrayList<>();
        Alert open = state.changeAlert();
        ResultAlerts results = new ResultAlerts(state.results());
        for (Alert alert : replay.alerts()) {
            if (Hours.of(alert.time()) <= state.announced()) {
                continue;
            }
            if (alert.kind() == Alert.Kind.WORSE_THAN_DESIGN) {
                results.publish(alert, alerts);
            } else if (alert.raised()) {
                open = reconciled(open, alert, alert.time(), alerts);
            } else if (open != null) {
                alerts.add(alert);
                open = null;
            }
        }
        Findings findings = complete ? replay.findings() : state.findings();
        if (complete) {
            open = reconciled(open, findings.changeAlert(), Hours.instant(hour), alerts);
        }
        long announced = complete ? hour : Math.max(hour, state.announced());
        return new Update(
                new MonitorState(
                        state.newest(),
                        announced,
                        state.amended() || amended,
                        findings,
                        open,
                        state.sensors(),
                        results.state()),
                List.copyOf(alerts));
    }

    /** The part of a window on which a posterior may rest: that since the wall last changed, if it has. */
    public static Window since(@Nullable Instant change, Window window) {
        Span span = window.span();
        if (change == null || !change.isBefore(span.end()) || change.isBefore(span.timeOf(1))) {
            return window;
        }
        Window since = window.slice(
                (int) (Duration.between(span.start(), change).toSeconds() / span.stepSeconds()), span.samples());
        List<Warning> warnings = new ArrayList<>(window.warnings());
        warnings.add(WarningCode.AMENDED.warning(
                "The wall or its sensors changed around " + change + ". Only the readings from then on are used."));
        return new Window(
                since.blocks(),
                since.smoothed(),
                since.noise(),
                window.faults().stream()
                        .filter(fault -> !fault.end().isBefore(change))
                        .toList(),
                warnings);
    }

    /**
     * Takes in the newest window, whole, with its posterior.
     *
     * @param designU the U that the wall was designed to have, W/m²K; null if there is none
     */
    public static Update observed(MonitorState state, Window window, Posterior posterior, @Nullable Double designU) {
        long end = window.span().end().getEpochSecond();
        boolean amended = state.amended() || end < state.newest();
        List<Alert> alerts = new ArrayList<>();
        SensorAlerts sensors = new SensorAlerts(state.sensors());
        sensors.observe(window, posterior, state.newest(), amended, alerts);
        ResultAlerts results = new ResultAlerts(state.results());
        results.observe(posterior, state.findings(), designU, amended, alerts);
        alerts.sort(Comparator.comparing(Alert::time));
        return new Update(
                new MonitorState(
                        end,
                        state.announced(),
                        false,
                        state.findings(),
                        state.changeAlert(),
                        sensors.state(),
                        results.state()),
                List.copyOf(alerts));
    }

    /**
     * Notes that windows have stopped coming, which no window can show. It raises {@code sensor-silent} without a
     * channel, once, and the next newer window clears that.
     */
    public static Update silence(MonitorState state) {
        List<Alert> alerts = new ArrayList<>();
        SensorAlerts sensors = new SensorAlerts(state.sensors());
        if (state.newest() != Long.MIN_VALUE) {
            sensors.allSilent(Instant.ofEpochSecond(state.newest()), alerts);
        }
        return new Update(
                new MonitorState(
                        state.newest(),
                        state.announced(),
                        state.amended(),
                        state.findings(),
                        state.changeAlert(),
                        sensors.state(),
                        state.results()),
                List.copyOf(alerts));
    }

    /** Makes the published {@code resistance-changed} agree with the one that was found, and gives that which is then open. */
    private static @Nullable Alert reconciled(
            @Nullable Alert published, @Nullable Alert found, Instant now, List<Alert> alerts) {
        if (published != null && found != null && isSameChange(published, found)) {
            return published;
        }
        if (published != null) {
            alerts.add(new Alert(now, published.kind(), false, WITHDRAWN, null, null, published.since()));
        }
        if (found != null) {
            alerts.add(found);
        }
        return found;
    }

    private static boolean isSameChange(Alert one, Alert other) {
        Duration apart = Duration.between(Objects.requireNonNull(one.since()), Objects.requireNonNull(other.since()));
        return apart.abs().compareTo(SAME_CHANGE) <= 0 && fell(one) == fell(other);
    }

    private static boolean fell(Alert alert) {
        return alert.change() != null && alert.change() < 0;
    }
}
