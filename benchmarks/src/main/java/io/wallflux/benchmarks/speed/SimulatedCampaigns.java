package io.wallflux.benchmarks.speed;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.openjdk.jmh.infra.Blackhole;

/** Simulated winter campaigns with a reading a minute. */
record SimulatedCampaigns(List<Readings> readings) {
    static SimulatedCampaigns of(List<Build> builds, int seeds, int days) {
        return new SimulatedCampaigns(builds.stream()
                .flatMap(build -> LongStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> Simulation.of(build.varied(seed))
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
