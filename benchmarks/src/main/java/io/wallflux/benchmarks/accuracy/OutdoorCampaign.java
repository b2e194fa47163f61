package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.SensorErrors;
import io.wallflux.thermal.simulation.Truth;
import io.wallflux.thermal.window.Preparation;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * One simulated campaign outdoors.
 *
 * @param readings of every channel, from sensors that read true but for their noise
 * @param airTruth for an analysis with air probes
 * @param surfaceTruth for one with surface probes
 */
public record OutdoorCampaign(
        Build build, OutdoorScene scene, Readings readings, Truth airTruth, Truth surfaceTruth, long seed) {
    /** The nearest of north, east, south and west. */
    public String orientation() {
        return OutdoorCampaigns.orientation(scene);
    }

    public Readings readings(Set<Channel> channels) {
        Map<Channel, Trace> traces = new HashMap<>(readings.traces());
        traces.keySet().retainAll(channels);
        return new Readings(traces);
    }

    public Readings readings(KnownInputs known) {
        Readings exact = readings(known.channels());
        return known == KnownInputs.ERRORS ? new SensorErrors(Tolerances.USUAL, seed).applyTo(exact) : exact;
    }

    public Settings settings(KnownInputs known) {
        return known.hasSite()
                ? scene.settings()
                : Settings.builder().element(scene.element()).build();
    }

    public Truth truth(KnownInputs known) {
        return known == KnownInputs.SURFACE ? surfaceTruth : airTruth;
    }

    public Posterior analyse(KnownInputs known) {
        Settings settings = settings(known);
        return Inference.fit(Preparation.prepare(readings(known), settings), settings)
                .posterior();
    }
}
