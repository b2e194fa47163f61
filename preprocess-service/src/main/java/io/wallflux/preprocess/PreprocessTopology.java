package io.wallflux.preprocess;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.topology.StageTopology;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Readings in, windows out. */
@Singleton
final class PreprocessTopology {
    static final String SUMMARIES = "walls";
    static final String CHUNKS = "readings";

    @Produces
    @Singleton
    Topology topology(Topics topics, PreprocessOptions options, MeterRegistry meters) {
        return StageTopology.topology(
                topics,
                Topic.READINGS,
                () -> new Preprocessor(topics, options, meters),
                List.of(Topic.WINDOWS),
                List.of(StageTopology.store(SUMMARIES).withCachingEnabled(), StageTopology.store(CHUNKS)));
    }
}
