package io.wallflux.benchmarks;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;

/** The walls of the speed and load runs: simulated, with four channels, a reading a minute and two decimals. */
public enum SimulatedWalls {
    /** Surface probes and two plates. */
    SURFACE(Settings.DEFAULTS),
    /** Air probes, one plate and a sun sensor, on a south wall outdoors whose site is known. */
    AIR(Settings.builder().site(new Site(52, 5)).azimuth(180.0).build());

    @SuppressWarnings("ImmutableEnumChecker") // Settings are immutable
    private final Settings settings;

    SimulatedWalls(Settings settings) {
        this.settings = settings;
    }

    public Settings settings() {
        return settings;
    }

    /** The six builds take turns by the seed. The weather is that of the dates. */
    public Readings campaign(int seed, Instant start, Duration length) {
        Simulation.Builder wall =
                Simulation.of(Build.LAYERED.get(seed % Build.LAYERED.size()).varied(seed));
        if (settings.site() != null) {
            wall = wall.outdoors(OutdoorScene.wall(Climate.builtIn(settings.site(), seed), 180))
                    .sensors(Set.of(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.SUN));
        }
        Readings campaign = wall.seed(seed)
                .start(start)
                .interval(Duration.ofMinutes(1))
                .begin()
                .run(length);
        for (Trace trace : campaign.traces().values()) {
            Arrays.setAll(trace.values(), i -> Math.rint(100 * trace.values()[i]) / 100 + 0.0);
        }
        return campaign;
    }
}
