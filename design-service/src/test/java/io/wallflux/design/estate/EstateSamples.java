package io.wallflux.design.estate;

import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Made-up values for the topics that the estate's stages read. */
final class EstateSamples {
    static final Instant CHANGE = Instant.parse("2026-01-10T06:00:00Z");

    /** Of a window that ends on 12 January 2026 and tells nothing, as in summer. */
    private static final Posterior BLANK = Inference.fit(
                    Preparation.prepare(
                            Simulation.of(Build.SLAB.typical())
                                    .sensors(Set.of(Channel.T_INT, Channel.T_EXT))
                                    .begin()
                                    .run(Duration.ofHours(6)),
                            Settings.DEFAULTS),
                    Settings.DEFAULTS)
            .posterior();

    private EstateSamples() {}

    /** The definition is JSON with single quotes. */
    static byte[] wall(String id, String definition) {
        return Json.write(Wall.parse(id, definition.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }

    static byte[] inBuilding(String id, String building, double area) {
        return wall(id, "{'building': '%s', 'area': %s}".formatted(building, area));
    }

    static byte[] onSensor(String id, String name, String field) {
        return wall(id, "{'sensors': {'air_ext': {'name': '%s', 'field': '%s'}}}".formatted(name, field));
    }

    static byte[] posterior(String id, double u) {
        return posterior(id, u, CHANGE.minus(Duration.ofDays(30)));
    }

    /** With a long-run U that has 3 % of noise and 4 % of gain. */
    static byte[] posterior(String id, double u, Instant watchedSince) {
        Estimate estimate = new Estimate(u, 0.03 * u, 0.943 * u, 1.061 * u, 0.907 * u, 1.103 * u);
        List<Contribution> budget =
                List.of(new Contribution("noise", 0.03, false), new Contribution("flux-gain", 0.04, true));
        return Json.write(
                PosteriorEvent.of(id, BLANK, new LongRun(watchedSince, 20, Estimate.UNKNOWN, estimate, budget)));
    }

    static byte[] changed(String id, AlertEvent.State state, Double change, int daysLater) {
        Instant since = CHANGE.plus(Duration.ofDays(daysLater));
        Instant time = since.plus(Duration.ofDays(3));
        return Json.write(new AlertEvent(1, id, time, "resistance-changed", state, "Changed.", null, change, since));
    }
}
