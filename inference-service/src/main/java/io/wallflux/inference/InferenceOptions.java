package io.wallflux.inference;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings of inference-service. */
@ConfigMapping(prefix = "wallflux.inference")
public interface InferenceOptions {
    /** How long a live wall's next window may be overdue before the wall counts as silent. */
    @WithDefault("2h")
    Duration silence();

    /** How long a wall's history is remembered after its last window. It outlasts a summer without sensors. */
    @WithDefault("400d")
    Duration retention();
}
