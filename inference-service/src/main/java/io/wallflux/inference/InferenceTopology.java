package io.wallflux.inference;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.topology.StageTopology;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Windows and weeks in; posteriors, fits and alerts out. */
@Singleton
final class InferenceTopology {
    static final String MONITORED_WALLS = "watches";
    static final String HISTORY = "history";

    @Produces
    @Singleton
    Topology topology(Topics topics, InferenceOptions options, MeterRegistry meters) {
        return StageTopology.of(
                topics,
                Topic.WINDOWS,
                List.of(Topic.POSTERIORS, Topic.FITS, Topic.ALERTS),
                List.of(StageTopology.store(MONITORED_WALLS), StageTopology.store(HISTORY)),
                meters,
                stage -> new Fitter(stage, options, meters));
    }
}
