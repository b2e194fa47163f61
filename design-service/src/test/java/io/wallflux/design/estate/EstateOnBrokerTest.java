package io.wallflux.design.estate;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.events.estate.BuildingEvent;
import io.wallflux.runtime.topology.StageTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the test driver cannot show: several partitions, transactions, and a start on the offsets of release 0.1.0. */
class EstateOnBrokerTest {
    @TempDir
    Path directory;

    private final List<ConsumerRecord<String, byte[]>> seen = new ArrayList<>();

    @Test
    void theStagesJoinAGroupThatHasOffsetsOnUnequalTopicsAndResumeFromTheirChangelogs() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(directory.resolve("kafka"))) {
            Map<String, Object> kafka = Map.of("bootstrap.servers", broker.bootstrapServers());
            try (Admin admin = Admin.create(kafka);
                    var producer = producer(kafka);
                    var consumer = consumer(kafka)) {
                admin.createTopics(List.of(topic(Topic.WALLS, 1), topic(Topic.POSTERIORS, 3), topic(Topic.FITS, 1)))
                        .all()
                        .get();
                TopicCreation.createMissing(admin, Topics.DEFAULT, 2, Optional.empty());
                consumer.subscribe(Stream.of(Topic.BUILDINGS, Topic.ALERTS, Topic.INFORMATION_GAIN)
                        .map(Topics.DEFAULT::name)
                        .toList());
                send(producer, Topic.FITS, "read", null);
                send(producer, Topic.FITS, "unread", null);
                producer.flush();
                admin.alterConsumerGroupOffsets(
                                "design",
                                Map.of(
                                        new TopicPartition(Topics.DEFAULT.name(Topic.FITS), 0),
                                        new OffsetAndMetadata(1)))
                        .all()
                        .get();
                List<String> walls = List.of("a", "b", "c", "d", "e", "f");
                String definition = "{'building': 'Hall', 'area': 10, 'sensors': {'t_ext': {'name': 'roof'}}}";
                for (String id : walls) {
                    send(producer, Topic.POSTERIORS, id, EstateSamples.posterior(id, 1));
                    send(producer, Topic.WALLS, id, EstateSamples.wall(id, definition));
                    send(producer, Topic.ALERTS, id, EstateSamples.changed(id, AlertEvent.State.RAISED, 0.2, 0));
                }
                // Together these would be too large for one value.
                for (int i = 0; i < 4000; i++) {
                    String id = i + "-".repeat(120);
                    send(producer, Topic.WALLS, id, EstateSamples.inBuilding(id, "Hall", 1));
                    send(producer, Topic.POSTERIORS, id, EstateSamples.posterior(id, 0.25));
                }

                runUntil(
                        kafka,
                        "first",
                        consumer,
                        () -> heatLoss() == 1060 && suspects().size() == 6);
                send(producer, Topic.WALLS, "f", null);
                runUntil(
                        kafka,
                        "second",
                        consumer,
                        () -> heatLoss() == 1050 && suspects().size() > 6);

                assertThat(suspects())
                        .containsExactlyInAnyOrder(
                                "a RAISED", "b RAISED", "c RAISED", "d RAISED", "e RAISED", "f RAISED", "f CLEARED");
                assertThat(seen(Topic.BUILDINGS)).hasSizeLessThan(100);
                assertThat(seen(Topic.INFORMATION_GAIN).map(ConsumerRecord::key))
                        .containsExactly("unread");
            }
        }
    }

    /** Each run has an empty state directory. */
    private void runUntil(
            Map<String, Object> kafka, String run, KafkaConsumer<String, byte[]> consumer, BooleanSupplier done) {
        Topology topology = StageTopology.of(
                Topics.DEFAULT,
                Topic.FITS,
                List.of(Topic.INFORMATION_GAIN),
                List.of(),
                new SimpleMeterRegistry(),
                stage -> (wall, record) -> stage.send(Topic.INFORMATION_GAIN, wall, null));
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.putAll(Map.of(
                "application.id", "design",
                "processing.guarantee", "exactly_once_v2",
                "main.consumer.group.instance.id", "only",
                "state.dir", directory.resolve(run).toString()));
        EstateTopology.addTo(topology, Topics.DEFAULT, new SimpleMeterRegistry());
        try (KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(settings))) {
            streams.start();
            Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
            while (!done.getAsBoolean()) {
                assertThat(Instant.now()).as("The %s run", run).isBefore(deadline);
                consumer.poll(Duration.ofMillis(100)).forEach(seen::add);
            }
        }
    }

    private double heatLoss() {
        return seen(Topic.BUILDINGS)
                .reduce((older, newer) -> newer)
                .map(record -> Json.read(record.value(), BuildingEvent.class)
                        .heatLoss()
                        .value())
                .orElse(0.0);
    }

    private List<String> suspects() {
        return seen(Topic.ALERTS)
                .map(record -> Json.read(record.value(), AlertEvent.class))
                .filter(alert -> alert.kind().equals("sensor-suspect"))
                .map(alert -> alert.wall() + " " + alert.state())
                .toList();
    }

    private Stream<ConsumerRecord<String, byte[]>> seen(Topic topic) {
        return seen.stream().filter(record -> record.topic().equals(Topics.DEFAULT.name(topic)));
    }

    private static NewTopic topic(Topic topic, int partitions) {
        return new NewTopic(Topics.DEFAULT.name(topic), partitions, (short) 1).configs(topic.configs());
    }

    private static void send(KafkaProducer<String, byte[]> producer, Topic topic, String key, byte[] value) {
        var unused = producer.send(new ProducerRecord<>(Topics.DEFAULT.name(topic), key, value));
    }

    private static KafkaProducer<String, byte[]> producer(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        // On a topic this new, a refused first batch could be overtaken by the next.
        settings.put("max.in.flight.requests.per.connection", 1);
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    private static KafkaConsumer<String, byte[]> consumer(Map<String, Object> kafka) {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.putAll(
                Map.of("group.id", "test", "isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }
}
