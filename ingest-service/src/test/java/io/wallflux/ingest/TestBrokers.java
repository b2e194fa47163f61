package io.wallflux.ingest;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** What the service under test is connected to: a Kafka broker, and Mosquitto where it is installed. */
public final class TestBrokers implements QuarkusTestResourceLifecycleManager {
    static final String ADMIN = "admin-token-of-the-tests";
    static final String BLOCK_A = "write-token-of-block-a";

    final int kafkaPort = FreePorts.next();
    Path directory;
    Mosquitto mosquitto;

    private final int controllerPort = FreePorts.next();
    private EmbeddedBroker broker;

    @Override
    public Map<String, String> start() {
        try {
            directory = Files.createTempDirectory("wallflux-ingest");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        startKafka();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap()))) {
            admin.createTopics(List.of(new NewTopic("bms.points", Optional.of(1), Optional.empty())));
        }
        Map<String, String> settings = new HashMap<>(Map.of(
                "kafka.bootstrap.servers", bootstrap(),
                "quarkus.http.test-port", "0",
                "wallflux.partitions", "2",
                "wallflux.state-dir", directory.resolve("state").toString(),
                "wallflux.ingest.topics", "bms.points,never.created",
                "wallflux.access.tokens.admin.secret", ADMIN,
                "wallflux.access.tokens.admin.role", "admin",
                "wallflux.access.tokens.a.secret", BLOCK_A,
                "wallflux.access.tokens.a.role", "write",
                "wallflux.access.tokens.a.building", "Block A"));
        for (String chatty : List.of("kafka", "\"state.change.logger\"")) {
            settings.put("quarkus.log.category." + chatty + ".level", "WARN");
        }
        if (Shell.has("mosquitto")) {
            mosquitto = new Mosquitto(directory.resolve("mosquitto"), "");
            settings.put("wallflux.ingest.mqtt.url", "mqtt://127.0.0.1:" + mosquitto.port);
        }
        return settings;
    }

    String bootstrap() {
        return "127.0.0.1:" + kafkaPort;
    }

    void startKafka() {
        broker = EmbeddedBroker.start(directory.resolve("kafka"), kafkaPort, controllerPort, Map.of());
    }

    void stopKafka() {
        broker.close();
    }

    @Override
    public void inject(TestInjector test) {
        test.injectIntoFields(this, new TestInjector.MatchesType(TestBrokers.class));
    }

    @Override
    public void stop() {
        if (mosquitto != null) {
            mosquitto.close();
        }
        stopKafka();
        try (Stream<Path> files = Files.walk(directory)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
