package io.wallflux.preprocess;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings of preprocess-service. */
@ConfigMapping(prefix = "wallflux.preprocess")
public interface PreprocessOptions {
    /** How long after the last reading of an upload, a backlog or a correction its window goes out. */
    @WithDefault("2s")
    Duration settle();

    /** How far back from its newest a wall's readings are kept, and how long all of them are after the last has arrived. */
    @WithDefault("731d")
    Duration retention();
}
