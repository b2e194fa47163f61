package io.wallflux.benchmarks.monitoring;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A simulated wall, built as designed, under a monitor. Every 24 seeds in a row cover each build with each set of sensors. */
final class WatchedWall {
    /** These simulated walls have no sun or sky. */
    private static final Settings SHELTERED =
            Settings.builder().exposure(Exposure.SHELTERED).build();

    private static final Duration LONGEST_WINDOW = Duration.ofDays(7);

    final Build build;
    final String sensors;
    final Simulation simulation;
    final List<Alert> alerts = new ArrayList<>();

    private final boolean fitted;
    private final double designU;
    private MonitorState state = MonitorState.EMPTY;
    private @Nullable LongRun longRun;

    /** Unless it is {@code fitted}, its windows get no posterior, which neither a change nor the long run needs. */
    WatchedWall(long seed, Weather weather, Instant start, boolean fitted) {
        this.fitted = fitted;
        build = Build.LAYERED.get(Math.floorMod(seed, 6));
        int plates = 1 + Math.floorMod(seed / 6, 2);
        boolean air = Math.floorMod(seed / 12, 2) == 1;
        sensors = air ? "air probes" : "surface probes";
        SplittableRandom random = new SplittableRandom(seed);
        simulation = Simulation.of(build.varied(seed))
                .seed(seed)
                .weather(weather)
                .sensors(air ? Sensors.air(plates) : Sensors.surface(plates))
                .surfaceResistances(random.nextDouble(0.1, 0.16), random.nextDouble(0.025, 0.06))
                .start(start)
                .begin();
        designU = simulation.truth().u();
    }

    /** Goes on for a time, in windows of up to a week. */
    void watch(Duration duration) {
        Instant end = simulation.time().plus(duration);
        while (simulation.time().isBefore(end)) {
            Instant next = simulation.time().plus(LONGEST_WINDOW);
            Readings readings = simulation.until(next.isBefore(end) ? next : end);
            Window window = Preparation.prepare(readings, SHELTERED);
            Fit fit = Inference.fit(fitted ? window : window.slice(0, 0), SHELTERED);
            Monitor.Update update = Monitor.update(state, window, SHELTERED, fit, designU);
            state = update.state();
            longRun = update.longRun();
            alerts.addAll(update.alerts());
        }
    }

    @Nullable
    LongRun longRun() {
        return longRun;
    }

    List<Alert> raised(Alert.Kind kind) {
        return alerts.stream()
                .filter(alert -> alert.kind() == kind && alert.raised())
                .toList();
    }
}
