package io.wallflux.cli.local;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A simulated wall of the demo, and what befalls it. */
final class DemoWall {
    /** A wall's story. A change comes some days before the demo starts. */
    enum Fate {
        NOTHING,
        WAS_BUILT_BADLY,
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
    private final Fate fate;
    private final Instant fatefulTime;
    private boolean befallen;
    private double stuckAt = Double.NaN;

    DemoWall(String id, Map<String, Object> definition, Simulation simulation, Fate fate, Instant fatefulTime) {
        this.id = id;
        this.definition = definition;
        this.simulation = simulation;
        this.fate = fate;
        this.fatefulTime = fatefulTime;
    }

    /** The readings since the last call, up to this time. */
    Readings until(Instant end) {
        Readings.Builder readings = Readings.builder();
        if (!befallen && end.isAfter(fatefulTime)) {
            record(simulation.until(fatefulTime), readings);
            befall();
        }
        record(simulation.until(end), readings);
        return readings.build();
    }

    private void befall() {
        befallen = true;
        List<Layer> layers = new ArrayList<>(simulation.layers());
        if (fate == Fate.GETS_WET) {
            layers.replaceAll(layer -> new Layer(layer.r() * WET, layer.c()));
            simulation.change(layers);
        } else if (fate == Fate.IS_RETROFITTED) {
            layers.addAll(List.of(ADDED_INSULATION, CLADDING));
            simulation.change(layers);
        }
    }

    private void record(Readings simulated, Readings.Builder readings) {
        simulated.traces().forEach((channel, trace) -> {
            boolean stuck = befallen && fate == Fate.PLATE_STICKS && channel == Channel.Q_EXT;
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
