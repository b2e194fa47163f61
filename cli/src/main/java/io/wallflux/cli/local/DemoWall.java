package io.wallflux.cli.local;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A simulated wall of the demo, and what happens to it. */
final class DemoWall {
    /** What happens to a wall. A change comes some days before the demo starts. */
    enum Scenario {
        STEADY,
        BEGAN_YESTERDAY,
        BEGAN_TODAY,
        CAVITY_IS_EMPTY,
        GETS_WET,
        IS_RETROFITTED,
        PLATE_STICKS
    }

    /** Moisture takes 30 % off the resistance of every layer. */
    private static final double WET = 0.7;

    private static final Layer ADDED_INSULATION = new Layer(2.0, 2500);
    private static final Layer CLADDING = new Layer(0.02, 24_000);

    final String id;
    final Map<String, Object> definition;

    private final Simulation simulation;
    private final Scenario scenario;
    private final Instant changeTime;
    private boolean changed;
    private double stuckAt = Double.NaN;

    DemoWall(String id, Map<String, Object> definition, Simulation simulation, Scenario scenario, Instant changeTime) {
        this.id = id;
        this.definition = definition;
        this.simulation = simulation;
        this.scenario = scenario;
        this.changeTime = changeTime;
    }

    /** The readings since the last call, up to this time. */
    Readings until(Instant end) {
        Readings.Builder readings = Readings.builder();
        if (!changed && end.isAfter(changeTime)) {
            record(simulation.until(changeTime), readings);
            applyChange();
        }
        record(simulation.until(end), readings);
        return readings.build();
    }

    private void applyChange() {
        changed = true;
        List<Layer> layers = new ArrayList<>(simulation.layers());
        if (scenario == Scenario.GETS_WET) {
            layers.replaceAll(layer -> new Layer(layer.r() * WET, layer.c()));
            simulation.change(layers);
        } else if (scenario == Scenario.IS_RETROFITTED) {
            layers.addAll(List.of(ADDED_INSULATION, CLADDING));
            simulation.change(layers);
        }
    }

    private void record(Readings simulated, Readings.Builder readings) {
        simulated.traces().forEach((channel, trace) -> {
            boolean stuck = changed && scenario == Scenario.PLATE_STICKS && channel == Channel.Q_EXT;
            for (int i = 0; i < trace.size(); i++) {
                if (stuck && Double.isNaN(stuckAt)) {
                    stuckAt = trace.values()[i];
                }
                readings.add(
                        channel, trace.millis()[i], Math.round((stuck ? stuckAt : trace.values()[i]) * 1000) / 1000.0);
            }
        });
    }
}
