package io.wallflux.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.vertx.core.Vertx;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.events.wall.Wall;
import io.wallflux.ingest.delivery.RetentionLimit;
import io.wallflux.ingest.registry.KafkaContext;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AfterEach;

/** Tests that start instances of their own beside the running service, on its broker. */
abstract class SeparateInstances extends ServiceTest {
    @Inject
    KafkaClients clients;

    @Inject
    Vertx vertx;

    final List<AutoCloseable> running = new ArrayList<>();

    record Instance(IngestInstance ingest, KafkaStreams streams, SimpleMeterRegistry meters) implements AutoCloseable {
        boolean holdsTheSession() {
            return meters.get("wallflux.mqtt.connected").gauge().value() == 1;
        }

        @Override
        public void close() {
            ingest.close();
            streams.close();
        }
    }

    @AfterEach
    void stop() throws Exception {
        while (!running.isEmpty()) {
            running.remove(running.size() - 1).close();
        }
    }

    void awaitValues(String... values) {
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.values("w")).containsExactly(values));
    }

    void prefix(String prefix) throws Exception {
        topicReader = new TopicReader(brokers.bootstrap(), prefix);
        try (Admin admin = Admin.create(clients.admin())) {
            TopicCreation.createMissing(admin, new Topics(prefix), 2, Optional.empty());
        }
    }

    static Wall wall(String id, String json) {
        return Wall.parse(id, json.replace('\'', '"').getBytes(UTF_8));
    }

    /** An instance whose topology is not yet started. */
    Instance start(Map<String, String> settings) {
        Map<String, String> named = new HashMap<>();
        settings.forEach((key, value) -> named.put("wallflux.ingest." + key, value));
        IngestOptions options = new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withDefaultValues(named)
                .withMapping(IngestOptions.class)
                .build()
                .getConfigMapping(IngestOptions.class);
        String name = topicReader.prefix() + running.size();
        KafkaContext kafka = new KafkaContext(
                new Topics(topicReader.prefix()), name, clients::producer, clients::consumer, clients::admin);
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        IngestInstance ingest = new IngestInstance(
                kafka, options, new RetentionLimit(Duration.ofDays(731), wall -> null), vertx, meters);
        KafkaStreams streams = new KafkaStreams(
                ingest.topology,
                new StreamsConfig(Map.of(
                        "bootstrap.servers", brokers.bootstrap(),
                        "application.id", topicReader.prefix(),
                        "state.dir", brokers.directory.resolve(name).toString(),
                        "consumer.heartbeat.interval.ms", 200,
                        "consumer.session.timeout.ms", 6000)));
        Instance instance = new Instance(ingest, streams, meters);
        running.add(instance);
        ingest.start();
        TopicReader.eventually().until(ingest.registry::isAvailable);
        return instance;
    }
}
