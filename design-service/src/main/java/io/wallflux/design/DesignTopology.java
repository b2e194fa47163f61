package io.wallflux.design;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.topology.StageTopology;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Fits in, information gain out. It keeps no state. */
@Singleton
final class DesignTopology {
    @Produces
    @Singleton
    Topology topology(Topics topics, MeterRegistry meters) {
        return StageTopology.topology(
                topics, Topic.FITS, () -> new Assessor(topics, meters), List.of(Topic.INFORMATION_GAIN), List.of());
    }
}
