package io.wallflux.notify;

import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.wall.Wall;
import io.wallflux.notify.delivery.KafkaSource;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.core.ConditionFactory;

/** One test's topics on the broker that all share, and the service's work on them, without Quarkus. */
final class TestSystem implements AutoCloseable {
    static final Vertx VERTX = Vertx.vertx();

    /** Everything that the service has logged, in all tests. */
    static final Queue<String> LOG = new ConcurrentLinkedQueue<>();

    private static final Logger SERVICE = Logger.getLogger("io.wallflux.notify");
    private static final AtomicInteger COUNT = new AtomicInteger();

    static {
        Logger.getLogger("").setLevel(Level.SEVERE);
        SERVICE.setLevel(Level.ALL);
        SERVICE.addHandler(new Handler() {
            @Override
            public void publish(LogRecord record) {
                LOG.add(new SimpleFormatter().formatMessage(record) + " " + record.getThrown());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    final Topics topics = new Topics("test" + COUNT.incrementAndGet());
    MeterRegistry meters;

    private final Producer<String, byte[]> producer = new KafkaProducer<>(
            Map.of("bootstrap.servers", Shared.SERVERS, "transactional.id", topics.prefix(), "retry.backoff.ms", 20),
            new StringSerializer(),
            new ByteArraySerializer());
    private Notifier notifier;

    TestSystem() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", Shared.SERVERS))) {
            admin.createTopics(Stream.of(Topic.WALLS, Topic.POSTERIORS, Topic.ALERTS)
                            .map(topic -> new NewTopic(topics.name(topic), 2, (short) 1))
                            .toList())
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        producer.initTransactions();
    }

    /** The bound is generous, since it measures nothing. */
    static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(Long.getLong("wallflux.patience", 90)))
                .pollInSameThread()
                .dontCatchUncaughtExceptions();
    }

    /** Starts or restarts the service. Each setting is a variable after {@code WALLFLUX_NOTIFY_}, an equals sign and a value. */
    void start(String... settings) {
        stop();
        meters = new SimpleMeterRegistry();
        KafkaSource kafka = new KafkaSource(
                topics,
                () -> new HashMap<>(Map.of(
                        "bootstrap.servers",
                        Shared.SERVERS,
                        "isolation.level",
                        "read_committed",
                        "enable.auto.commit",
                        false,
                        "auto.offset.reset",
                        "earliest")));
        notifier = new Notifier(
                environment(settings), kafka, VERTX, meters, Instant.now().minus(Duration.ofHours(1)));
        notifier.start(() -> {});
        eventually().until(notifier::isReady);
    }

    static Map<String, String> environment(String... settings) {
        return Stream.of(settings)
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(setting -> "WALLFLUX_NOTIFY_" + setting[0], setting -> setting[1]));
    }

    static Path newDirectory(String name) {
        try {
            return Files.createTempDirectory(
                    Files.createDirectories(TestFiles.root().resolve("notify-service/target/runs")), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void stop() {
        if (notifier != null) {
            notifier.close();
            notifier = null;
        }
    }

    double count(String destination, String outcome) {
        return meters.get("wallflux.notifications")
                .tags("destination", destination, "outcome", outcome)
                .counter()
                .count();
    }

    void define(String wall, String name, String building) {
        write(Topic.WALLS, wall, Json.write(new Wall(1, wall, name, building, null, null, null, null, null)));
    }

    void raise(String wall, String kind) {
        write(Topic.ALERTS, wall, alert(wall, kind));
    }

    /** In one transaction, as inference does when a fleet falls silent. The walls are {@code NAME0} and so on. */
    void silence(String name, int walls) {
        commit(IntStream.range(0, walls)
                .mapToObj(i ->
                        new ProducerRecord<>(topics.name(Topic.ALERTS), name + i, alert(name + i, "sensor-silent")))
                .toList());
    }

    void write(Topic topic, String wall, byte[] value) {
        commit(List.of(new ProducerRecord<>(topics.name(topic), wall, value)));
    }

    void commit(List<ProducerRecord<String, byte[]>> records) {
        producer.beginTransaction();
        for (ProducerRecord<String, byte[]> record : records) {
            var unused = producer.send(record); // The commit fails if it does.
        }
        producer.commitTransaction();
    }

    static byte[] alert(String wall, String kind) {
        return Json.write(new AlertEvent(
                1,
                wall,
                Instant.parse("2014-10-08T16:30:00Z"),
                kind,
                AlertEvent.State.RAISED,
                "It happened.",
                Channel.Q_INT,
                null,
                null));
    }

    /** An event as the first release wrote it. */
    static byte[] frozen(String name) throws IOException {
        return Files.readAllBytes(TestFiles.root().resolve("events/src/test/resources/frozen/v1/" + name + ".json"));
    }

    @Override
    public void close() {
        stop();
        producer.close();
    }

    /** It ends with the JVM, and its files with the build directory. */
    private static final class Shared {
        static final String SERVERS =
                EmbeddedBroker.start(newDirectory("kafka")).bootstrapServers();
    }
}
