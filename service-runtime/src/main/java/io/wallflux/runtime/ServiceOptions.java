package io.wallflux.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** The settings of every service. {@code wallflux.topic-prefix} is {@code WALLFLUX_TOPIC_PREFIX} in the environment. */
@ConfigMapping(prefix = "wallflux")
public interface ServiceOptions {
    /** What the names of topics, consumer groups and transactions start with. */
    String topicPrefix();

    /** Where the service keeps what it can rebuild from Kafka. No two instances of a service may share one. */
    Path stateDir();

    /** A name that this instance keeps across restarts, so that it gets its partitions back without waiting. */
    Optional<String> instance();

    /** Whether to create topics that are missing, or wait for an operator to. */
    @WithDefault("true")
    boolean createTopics();

    /** How many partitions a created topic has. */
    @WithDefault("6")
    int partitions();

    /** How many replicas a created topic has. Unless set, the broker's default, and for a changelog its input's. */
    Optional<Short> replicas();

    /** Whether to exit when the process that started this one does. {@code wallflux up} sets it. */
    @WithDefault("false")
    boolean supervised();
}
