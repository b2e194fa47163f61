package io.wallflux.thermal.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Truth;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/** Simulated readings with their truth, and ways to spoil them. */
record SimulatedCampaign(Readings readings, Truth truth) {
    /** For air probes in a simulation with no sun or sky. */
    static final Settings SHELTERED =
            Settings.builder().exposure(Exposure.SHELTERED).build();

    static SimulatedCampaign of(Simulation.Builder builder, int hours) {
        Simulation simulation = builder.begin();
        return new SimulatedCampaign(simulation.run(Duration.ofHours(hours)), simulation.truth());
    }

    /** Three winter days. */
    static SimulatedCampaign of(Build build, Set<Channel> sensors) {
        return of(Simulation.of(build.varied(3)).seed(3).sensors(sensors), 72);
    }

    /** With one channel's values replaced by a function of the hours since the start and the value; NaN drops one. */
    SimulatedCampaign with(Channel channel, DoubleBinaryOperator change) {
        Readings.Builder changed = Readings.builder();
        long start = readings.first().toEpochMilli();
        readings.traces().forEach((each, trace) -> {
            for (int i = 0; i < trace.size(); i++) {
                double value = trace.values()[i];
                value = each == channel ? change.applyAsDouble((trace.millis()[i] - start) / 3.6e6, value) : value;
                if (!Double.isNaN(value)) {
                    changed.add(each, trace.millis()[i], value);
                }
            }
        });
        return new SimulatedCampaign(changed.build(), truth);
    }

    SimulatedCampaign without(Channel channel, double fromHour, double toHour) {
        return with(channel, (hour, value) -> hour >= fromHour && hour < toHour ? Double.NaN : value);
    }

    SimulatedCampaign swapping(Channel one, Channel other) {
        Map<Channel, Trace> traces = new HashMap<>(readings.traces());
        traces.put(one, readings.traces().get(other));
        traces.put(other, readings.traces().get(one));
        return new SimulatedCampaign(new Readings(traces), truth);
    }

    Window window(Settings settings) {
        return Preparation.prepare(readings, settings);
    }

    Fit fit(Settings settings) {
        return new FieldEstimator().fit(window(settings), settings);
    }

    Posterior posterior(Settings settings) {
        return fit(settings).posterior();
    }

    Posterior posterior() {
        return posterior(Settings.DEFAULTS);
    }

    static List<String> codes(Posterior posterior) {
        return posterior.warnings().stream().map(Warning::code).toList();
    }

    /** The estimate is within a fraction of the truth, and within three of its own standard deviations. */
    static void assertFinds(double truth, Estimate estimate, double fraction) {
        assertNotNull(estimate.value());
        assertEquals(truth, estimate.value(), Math.min(fraction * truth, 3 * estimate.sd()), estimate::toString);
    }
}
