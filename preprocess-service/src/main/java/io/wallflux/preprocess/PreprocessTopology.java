package io.wallflux.preprocess;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.topology.StageTopology;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** Readings in; windows, weeks and the answers to queries out. */
@Singleton
final class PreprocessTopology {
    static final String SUMMARIES = "walls";
    static final String CHUNKS = "readings";

    @Produces
    @Singleton
    Topology topology(Topics topics, PreprocessOptions options, MeterRegistry meters) {

        if (options.settle().isNegative() || options.settle().compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException(
                    "wallflux.preprocess.settle must be from 0 to 1h, not " + options.settle());
        }
        return StageTopology.of(
                topics,
                Topic.READINGS,
                List.of(Topic.WINDOWS, Topic.HISTORY),
                List.of(StageTopology.store(SUMMARIES).withCachingEnabled(), StageTopology.store(CHUNKS)),
                meters,
                stage -> new Preprocessor(stage, options, meters));
    }
}
