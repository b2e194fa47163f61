package io.wallflux.ingest;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.wallflux.ingest.mqtt.MqttOptions;
import java.util.Optional;
import java.util.Set;

/** The service's own settings. */
@ConfigMapping(prefix = "wallflux.ingest")
public interface IngestOptions {
    /** Whether a first reading creates its wall. */
    @WithDefault("true")
    boolean createWalls();

    /** The size of the fleet at which first readings stop creating walls. */
    @WithDefault("200000")
    int mostWalls();

    /** Kafka topics to read beside the sensors topic. */
    Optional<Set<String>> topics();

    MqttOptions mqtt();
}
