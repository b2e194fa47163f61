package io.wallflux.benchmarks.speed;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.openjdk.jmh.infra.Blackhole;

/** Simulated winter campaigns with a reading a minute. */
record SimulatedCampaigns(List<Readings> readings) {
    static SimulatedCampaigns of(List<Build> builds, int seeds, int days) {
        return of(builds, seeds, days, UnaryOperator.identity());
    }

    /** With air probes, one plate and a sun sensor, on a south wall at a site that the fit is not told. */
    static SimulatedCampaigns outdoors(List<Build> builds, int seeds, int days) {
        return of(
                builds,
                seeds,
                days,
                wall -> wall.outdoors(OutdoorScene.wall(Climate.builtIn(new Site(52, 5), 1), 180))
                        .sensors(Set.of(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.SUN)));
    }

    private static SimulatedCampaigns of(
            List<Build> builds, int seeds, int days, UnaryOperator<Simulation.Builder> setUp) {
        return new SimulatedCampaigns(builds.stream()
                .flatMap(build -> LongStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> setUp.apply(Simulation.of(build.varied(seed)))
                                .seed(seed)
                                .interval(Duration.ofMinutes(1))
                                .begin()
                                .run(Duration.ofDays(days))))
                .toList());
    }

    /** For each, what the services do with a window: screening, splines, the default fit, and the design event. */
    void update(Blackhole sink) {
        for (Readings campaign : readings) {
            Window window = Preparation.prepare(campaign, Settings.DEFAULTS);
            Fit fit = Inference.fit(window, Settings.DEFAULTS);
            if (fit.parameters().length == 0) {
                throw new IllegalStateException("Nothing was fitted, so the time means nothing: " + fit.posterior());
            }
            sink.consume(Assessment.of(window, Settings.DEFAULTS, fit));
            sink.consume(fit);
        }
    }
}
