package io.wallflux.benchmarks.estates;

import io.wallflux.thermal.estate.Savings;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A simulated wall that is insulated outside after two weeks, and watched for two more with its sensors left in place.
 *
 * @param saving W/m²K, of the recorded change that is nearest to the true date; unknown if there is none
 */
record Retrofit(Estimate saving, double trueSaving) {
    private static final Duration EACH_SIDE = Duration.ofDays(14);
    private static final Layer CLADDING = new Layer(0.02, 24_000);

    /** Unless the change is declared, the monitor must find it. */
    static Retrofit in(SimulatedEstate estate, boolean declared) {
        List<Layer> layers = new ArrayList<>(estate.anyBuild());
        OutdoorScene scene = estate.anyScene();
        Simulation simulation = estate.begin(layers, scene, estate.anyStart(EACH_SIDE.multipliedBy(2)));
        Readings before = simulation.run(EACH_SIDE);
        double uBefore = simulation.truth().u();
        Instant date = simulation.time();
        List<DeclaredChange> changes = declared ? List.of(new DeclaredChange(date, null)) : List.of();
        layers.addAll(List.of(new Layer(estate.random.nextDouble(1, 3), 2500), CLADDING));
        simulation.change(layers);
        Readings readings = estate.sensors.read("third", Traces.joined(List.of(before, simulation.run(EACH_SIDE))));

        Settings settings = estate.settings(scene).toBuilder()
                .amendments(new Amendments(List.of(), List.of(), changes))
                .build();
        Estimate saving = FinalFindings.of(readings, settings).changes().stream()
                .min(Comparator.comparing(
                        change -> Duration.between(date, change.time()).abs()))
                .map(Savings::ofChange)
                .orElse(Estimate.UNKNOWN);
        return new Retrofit(saving, uBefore - simulation.truth().u());
    }
}
