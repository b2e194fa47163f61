package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches one wall, as pure functions of its state. Windows may come hourly, daily or once, overlap, and be repeated or
 * corrected. Each alert is raised once and cleared once.
 */
public final class Monitor {
    private Monitor() {}

    /**
     * The state to keep, and what to publish.
     *
     * @param alerts those raised or cleared now, oldest first
     * @param longRun null until there is one
     */
    public record Update(
            MonitorState state,
            List<Alert> alerts,
            @Nullable LongRun longRun) {}

    /**
     * Takes in a window. One that ends before the newest so far only corrects the data that are remembered.
     *
     * @param designU the U that the wall was designed to have, W/m²K; null if there is none
     */
    public static Update update(
            MonitorState state, Window window, Settings settings, Fit fit, @Nullable Double designU) {
        WorkingState working = WorkingState.load(state.toBytes());
        List<Alert> alerts = new ArrayList<>();
        working.changes.observe(window.blocks(), settings, alerts);
        LongRun longRun = working.changes.longRun(settings);
        long end = window.span().end().getEpochSecond();
        if (end >= working.newest) {
            working.sensors.observe(window, fit.posterior(), end > working.newest, alerts);
            working.results.observe(fit.posterior(), working.changes.lastChange(), longRun, designU, alerts);
            working.newest = end;
        }
        alerts.sort(Comparator.comparing(Alert::time));
        return new Update(working.save(), List.copyOf(alerts), longRun);
    }

    /**
     * Notes that windows have stopped coming, which no window can show. It raises {@code sensor-silent} without a
     * channel, once, and the next newer window clears that. The update has no long-run estimate.
     */
    public static Update silence(MonitorState state) {
        WorkingState working = WorkingState.load(state.toBytes());
        List<Alert> alerts = new ArrayList<>();
        if (working.newest != Long.MIN_VALUE) {
            working.sensors.allSilent(Instant.ofEpochSecond(working.newest), alerts);
        }
        return new Update(working.save(), List.copyOf(alerts), null);
    }
}
