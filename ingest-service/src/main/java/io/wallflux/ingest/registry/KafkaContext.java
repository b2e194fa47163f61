package io.wallflux.ingest.registry;

import io.wallflux.events.Topics;
import java.util.Map;
import java.util.function.Supplier;

/**
 * How an instance reaches Kafka. Each supplier gives a new map of a client's settings.
 *
 * @param instance a name that no other running instance has
 */
public record KafkaContext(
        Topics topics,
        String instance,
        Supplier<Map<String, Object>> producer,
        Supplier<Map<String, Object>> consumer,
        Supplier<Map<String, Object>> admin) {}
