package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The services, Kafka and Mosquitto as docker-compose.yml sets them up, and the rules and board that watch them. */
class ComposeSettingsTest {
    private static final String READ = "read-secret-0123456789";
    private static final String WRITE = "write-secret-0123456789";

    private final Path directory = Program.newDirectory("compose");
    private final int kafkaPort = FreePorts.next();
    private final int mqttPort = FreePorts.next();

    @Test
    void servicesThatStartBeforeTheirBrokerWaitThenWorkAndExportWhatIsWatched() throws IOException {
        TestFiles.require(
                Program.isInstalled("mosquitto") && Program.isInstalled("mosquitto_pub"), "Mosquitto is not installed");
        JsonNode services = Manifests.compose(Map.of(
                        "READ_TOKEN",
                        READ,
                        "WRITE_TOKEN",
                        WRITE,
                        "ADMIN_TOKEN",
                        "admin-secret-0123456789",
                        "WALLFLUX_NOTIFY_MQTT_URL",
                        "mqtt://mqtt:1883",
                        "GRAFANA_PASSWORD",
                        "any"))
                .get("services");
        Map<String, Map<String, String>> environments = new HashMap<>();
        for (String name : Deployment.SERVICES) {
            environments.put(name, Manifests.imageEnvironment());
            environments.get(name).putAll(Manifests.texts(services.get(name).get("environment")));
        }
        Map<String, String> places =
                Map.of("kafka:19092", "127.0.0.1:" + kafkaPort, "mqtt://mqtt:1883", "mqtt://127.0.0.1:" + mqttPort);

        try (Program mosquitto = mosquitto();
                Deployment deployment = new Deployment(directory, environments, "", places)) {
            deployment.services.values().forEach(service -> {
                await().atMost(Program.PATIENCE)
                        .until(() -> service.api.get("/q/health/live").status() == 200);
                assertThat(service.api.isReady()).isFalse();
            });
            Api.Reply early = deployment
                    .api()
                    .bearer(WRITE)
                    .send("POST", "/api/v1/walls/early/readings", "{\"time\":\"2025-01-01T00:00:00Z\",\"t_int\":20}");
            assertThat(early.status() + " " + early.header("Retry-After")).matches("503 \\d+");

            try (EmbeddedBroker kafka = kafka(Manifests.texts(services.at("/kafka/environment")));
                    deployment) {
                deployment.awaitReady();
                deployment.assertTheTwinGetsItsPosterior(WRITE);
                await("a reading by way of " + mosquitto.handle() + " and " + kafka.bootstrapServers())
                        .atMost(Program.PATIENCE)
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> {
                            Program.run(
                                            "mosquitto_pub",
                                            "-h",
                                            "127.0.0.1",
                                            "-p",
                                            mqttPort,
                                            "-q",
                                            1,
                                            "-t",
                                            "lab/probe",
                                            "-m",
                                            "21.5")
                                    .succeeded();
                            return deployment
                                    .api()
                                    .bearer(READ)
                                    .get("/api/v1/sensors")
                                    .body()
                                    .contains("lab/probe");
                        });
                deployment
                        .api()
                        .bearer(WRITE)
                        .send(
                                "POST",
                                "/api/v1/walls/twin/readings",
                                "{\"time\":\"2025-01-01T00:00:00Z\",\"t_int\":-300}");

                await().atMost(Program.PATIENCE)
                        .untilAsserted(() ->
                                assertThat(retained("wallflux/walls/twin")).contains("\"status\":\"converged\""));
                assertExportsWhatIsWatched(deployment);
            }
        }
    }

    /** The subscriber has a persistent session at QoS 1, as ingest has. */
    @Test
    void mosquittoKeepsAMessageOfQos0WhileItsSubscriberIsAway() throws IOException {
        TestFiles.require(Program.isInstalled("mosquitto"), "Mosquitto is not installed");
        String client = " -h 127.0.0.1 -p " + mqttPort + " -t lab/probe";
        String subscribe = "mosquitto_sub" + client + " -i ingest -c -q 1";

        try (Program mosquitto = mosquitto()) {
            await("a subscription to " + mosquitto.handle())
                    .atMost(Program.PATIENCE)
                    .until(() -> Program.run("sh", "-c", subscribe + " -E").status() == 0);
            Program.run("sh", "-c", "mosquitto_pub" + client + " -q 0 -m 21.5").succeeded();

            assertThat(Program.run("sh", "-c", subscribe + " -C 1 -W 20").out()).isEqualTo("21.5\n");
        }
    }

    @Test
    void prometheusAcceptsItsRulesAndSettings() {
        TestFiles.require(Program.isInstalled("promtool"), "promtool is not installed");

        Program.run("promtool", "check", "rules", "deploy/alerts.yml").succeeded();
        Program.run("promtool", "check", "config", "--syntax-only", "deploy/prometheus.yml")
                .succeeded();
        assertThat(Program.read(TestFiles.root().resolve("docs/operations.md")))
                .contains(names("alert: (\\w+)", "deploy/alerts.yml"));
    }

    private String retained(String topic) {
        return Program.run("mosquitto_sub", "-h", "127.0.0.1", "-p", mqttPort, "-t", topic, "-C", 1, "-W", 5)
                .out();
    }

    private static void assertExportsWhatIsWatched(Deployment deployment) {
        String exported = deployment.services.values().stream()
                .map(service -> service.api.bearer(READ).get("/q/metrics").body())
                .collect(Collectors.joining());
        List<String> names =
                exported.lines().map(line -> line.replaceFirst("[{ ].*", "")).toList();

        assertThat(names).containsAll(names("((?:wallflux|jvm)_\\w+)", "deploy/alerts.yml"));
        assertThat(names).containsAll(names("((?:wallflux|jvm)_\\w+)", "deploy/grafana/dashboards/wallflux.json"));
        assertThat(exported).as("no label names a wall").doesNotContain("twin", "early");
    }

    private static List<String> names(String pattern, String file) {
        return Pattern.compile(pattern)
                .matcher(Program.read(TestFiles.root().resolve(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** The image turns KAFKA_LOG_DIRS into log.dirs. Every listener moves to a free port on loopback. */
    private EmbeddedBroker kafka(Map<String, String> environment) {
        Map<String, Integer> ports = Map.of("19092", kafkaPort, "9092", FreePorts.next(), "9093", FreePorts.next());
        Map<String, String> settings = new HashMap<>();
        environment.forEach((name, value) -> settings.put(
                name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                Pattern.compile("[\\w.]*:(\\d+)")
                        .matcher(value)
                        .replaceAll(address -> "127.0.0.1:" + ports.get(address.group(1)))));
        settings.put("log.dirs", directory.resolve("kafka").toString());
        return EmbeddedBroker.start(directory.resolve("kafka"), kafkaPort, ports.get("9093"), settings);
    }

    private Program mosquitto() throws IOException {
        String settings = Program.read(Program.checkout().resolve("deploy/mosquitto.conf"))
                .replace("listener 1883", "listener " + mqttPort + " 127.0.0.1")
                .replace("/mosquitto/data/", "./");
        return new Program(
                directory,
                Map.of(),
                List.of(
                        "mosquitto",
                        "-c",
                        Files.writeString(directory.resolve("mosquitto.conf"), settings)
                                .toString()));
    }
}
