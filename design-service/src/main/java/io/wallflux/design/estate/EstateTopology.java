package io.wallflux.design.estate;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.topology.StageTopology;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;

/**
 * Definitions, posteriors and alerts in; buildings and {@code sensor-suspect} out. The first stage cuts its inputs down
 * and brings a wall's onto one partition, the second joins them, and the third gathers walls by building and by sensor.
 */
public final class EstateTopology {
    static final String WALLS = "estate-walls";
    static final String MEMBERS = "estate-members";

    private EstateTopology() {}

    public static Topology addTo(Topology topology, Topics topics, MeterRegistry meters) {
        StageTopology.add(
                topology,
                topics,
                Map.of(
                        Topic.WALLS, stage -> new InputReader(stage)::definition,
                        Topic.POSTERIORS, stage -> new InputReader(stage)::posterior,
                        Topic.ALERTS, stage -> new InputReader(stage)::alert),
                List.of(Topic.ESTATE_INPUTS),
                List.of(),
                meters);
        StageTopology.add(
                topology,
                topics,
                Map.of(Topic.ESTATE_INPUTS, WallJoin::new),
                List.of(Topic.ESTATE_MEMBERS),
                List.of(StageTopology.store(WALLS)),
                meters);
        return StageTopology.add(
                topology,
                topics,
                Map.of(Topic.ESTATE_MEMBERS, stage -> new Aggregation(stage, meters)),
                List.of(Topic.BUILDINGS, Topic.ALERTS),
                List.of(StageTopology.store(MEMBERS)),
                meters);
    }
}
