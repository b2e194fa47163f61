package io.wallflux.ingest.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two registries on a real broker whose walls topic gets a control batch before each of their records. That is the gap
 * that Redpanda leaves as a transaction begins.
 */
class OffsetGapsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final TopicPartition WALLS = new TopicPartition(Topics.DEFAULT.name(Topic.WALLS), 0);
    private static final long UNUSED_PRODUCER_ID = 1_000_000;
    private static final AtomicInteger SENT = new AtomicInteger();

    /** What happens once, after a writer has decided and before its record is sent. */
    private static final AtomicReference<Runnable> MEANWHILE = new AtomicReference<>();

    private static EmbeddedBroker broker;
    private static Admin admin;
    private static WallRegistry one;
    private static WallRegistry two;

    /** Has the broker write the marker that ends a transaction, of a producer that has none. */
    public static final class ControlBatchFirst implements ProducerInterceptor<String, byte[]> {
        @Override
        public ProducerRecord<String, byte[]> onSend(ProducerRecord<String, byte[]> record) {
            if (record.topic().equals(WALLS.topic())) {
                SENT.incrementAndGet();
                Optional.ofNullable(MEANWHILE.getAndSet(null)).ifPresent(Runnable::run);
                admin.abortTransaction(new AbortTransactionSpec(WALLS, UNUSED_PRODUCER_ID, (short) 0, 0))
                        .all()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join();
            }
            return record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata metadata, Exception exception) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        broker = EmbeddedBroker.start(directory);
        admin = Admin.create(client(Map.of()));
        TopicCreation.createMissing(admin, Topics.DEFAULT, 1, Optional.empty());
        one = registry("one");
        two = registry("two");
    }

    @AfterAll
    static void stop() {
        one.close();
        two.close();
        admin.close();
        broker.close();
    }

    @Test
    void wallsAreDefinedCreatedAndDeletedAtTheFirstAttempt() {
        int before = SENT.get();

        assertThat(one.put(wall("a", 1))).isFalse();
        two.create(List.of("a", "b", "c"), null);
        assertThat(one.delete("b")).isTrue();

        two.catchUp();
        assertThat(two.known("a").designU()).isEqualTo(1);
        assertThat(two.known("b")).isNull();
        assertThat(two.known("c")).isNotNull();
        assertThat(SENT.get() - before).isEqualTo(4);
        assertThat(committed(Topic.WALLS, "a").get(0).offset())
                .as("a control batch lies between them, beside the commit marker")
                .isLessThan(committed(Topic.WALLS, "b").get(0).offset() - 2);
    }

    @Test
    void aCreationYieldsToADefinitionMadeAfterItHadDecided() {
        MEANWHILE.set(() -> two.put(wall("overtaken", 2)));

        one.create(List.of("overtaken"), null);

        assertThat(designUs("overtaken")).containsExactly(2.0);
    }

    @Test
    void aCreationYieldsToADefinitionThatIsNotYetCommitted() {
        try (var slow = new KafkaProducer<>(
                client(Map.of("transactional.id", "slow")), new StringSerializer(), new ByteArraySerializer())) {
            slow.initTransactions();
            slow.beginTransaction();
            CompletableFuture<Void> sent = new CompletableFuture<>();
            MEANWHILE.set(() -> {
                var unused = slow.send(new ProducerRecord<>(WALLS.topic(), "pending", Json.write(wall("pending", 3))));
                slow.flush();
                sent.complete(null);
            });

            CompletableFuture<Void> creation = CompletableFuture.runAsync(() -> one.create(List.of("pending"), null));
            await().atMost(PATIENCE).until(sent::isDone);
            await().atMost(PATIENCE)
                    .until(() ->
                            records(Topic.WALLS, "pending", "read_uncommitted").size() == 2);
            slow.commitTransaction();
            creation.join();
        }

        assertThat(designUs("pending")).containsExactly(3.0);
    }

    @Test
    void bothTopicsShowRacingChangesOnceAndInOneOrder() {
        CompletableFuture<Void> other =
                CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 4).forEach(u -> two.put(wall("raced", u))));
        IntStream.rangeClosed(5, 8).forEach(u -> one.put(wall("raced", u)));
        other.join();

        List<Double> defined = designUs("raced");
        assertThat(defined).containsExactlyInAnyOrder(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0);
        assertThat(committed(Topic.READINGS, "raced"))
                .map(record -> ((ReadingsMessage.Defined) ReadingsMessage.decode(record.value()))
                        .streamSettings()
                        .designU())
                .isEqualTo(defined);
    }

    private static Wall wall(String id, int designU) {
        return Wall.parse(id, ("{\"design_u\":" + designU + "}").getBytes(UTF_8));
    }

    private static List<Double> designUs(String wall) {
        return committed(Topic.WALLS, wall).stream()
                .map(record -> Json.read(record.value(), Wall.class).designU())
                .toList();
    }

    private static List<ConsumerRecord<String, byte[]>> committed(Topic topic, String wall) {
        return records(topic, wall, "read_committed");
    }

    /** A wall's records up to the high watermark, so with those of a transaction whose marker is on its way. */
    private static List<ConsumerRecord<String, byte[]>> records(Topic topic, String wall, String isolation) {
        TopicPartition partition = new TopicPartition(Topics.DEFAULT.name(topic), 0);
        try (var ends = consumer("read_uncommitted");
                var consumer = consumer(isolation)) {
            long end = ends.endOffsets(List.of(partition)).get(partition);
            consumer.assign(List.of(partition));
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            await().pollInSameThread().pollDelay(Duration.ZERO).atMost(PATIENCE).until(() -> {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
                return consumer.position(partition) >= end;
            });
            return records.stream().filter(record -> wall.equals(record.key())).toList();
        }
    }

    private static KafkaConsumer<String, byte[]> consumer(String isolation) {
        return new KafkaConsumer<>(reader(isolation), new StringDeserializer(), new ByteArrayDeserializer());
    }

    private static WallRegistry registry(String instance) {
        KafkaContext kafka = new KafkaContext(
                Topics.DEFAULT,
                instance,
                () -> client(Map.of("interceptor.classes", List.of(ControlBatchFirst.class))),
                () -> reader("read_committed"),
                () -> client(Map.of()));
        WallRegistry registry = new WallRegistry(kafka, new Mappings(), new SimpleMeterRegistry());
        registry.start();
        await().atMost(PATIENCE).until(registry::isAvailable);
        return registry;
    }

    private static Map<String, Object> reader(String isolation) {
        return client(Map.of("isolation.level", isolation, "auto.offset.reset", "earliest", "fetch.max.wait.ms", 50));
    }

    private static Map<String, Object> client(Map<String, Object> own) {
        Map<String, Object> settings = new HashMap<>(own);
        settings.put("bootstrap.servers", broker.bootstrapServers());
        return settings;
    }
}
