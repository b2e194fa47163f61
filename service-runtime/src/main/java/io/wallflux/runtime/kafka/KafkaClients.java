package io.wallflux.runtime.kafka;

import io.smallrye.common.annotation.Identifier;
import io.wallflux.events.Topics;
import io.wallflux.runtime.ServiceOptions;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Settings for plain clients: every {@code kafka.*} setting, TLS and SASL among them, and the guarantees we rely on. */
@Singleton
public final class KafkaClients {
    private final Map<String, Object> shared;

    KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> shared) {
        this.shared = shared;
    }

    /** A new map, to add to: an idempotent producer that waits for every replica in sync. */
    public Map<String, Object> producer() {
        Map<String, Object> settings = known(ProducerConfig.configNames());
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        settings.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        return settings;
    }

    /** A new map, to add to: a consumer of committed records from the earliest on, in no group. */
    public Map<String, Object> consumer() {
        Map<String, Object> settings = known(ConsumerConfig.configNames());
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return settings;
    }

    /** A new map, to add to. */
    public Map<String, Object> admin() {
        return known(AdminClientConfig.configNames());
    }

    @Produces
    @Singleton
    static Topics topics(ServiceOptions options) {
        return new Topics(options.topicPrefix());
    }

    private Map<String, Object> known(Set<String> names) {
        Map<String, Object> settings = new HashMap<>(shared);
        settings.keySet().retainAll(names);
        return settings;
    }
}
