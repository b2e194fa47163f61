package io.wallflux.notify;

import static io.wallflux.notify.TestSystem.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Against Mosquitto, read with its own client. */
class MqttTest {
    private final TestSystem system = new TestSystem();
    private final Path directory = TestSystem.newDirectory("mqtt");
    private final int port = FreePorts.next();
    private final String url = "MQTT_URL=mqtt://127.0.0.1:" + port;
    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stop() {
        system.close();
        stopMosquitto();
    }

    @Test
    void statesAndDiscoveryAreRetainedFollowTheWallAndReturnToABrokerThatLostThem() throws Exception {
        mosquitto("");
        List.of("a.b", "a_b", "a:b", "a_2eb").forEach(wall -> system.define(wall, "{{ 1 }} #/+", "School"));
        system.define("elsewhere", null, "Hall");
        // Its long-run U has the narrower interval, and is moved so that it differs from the window's.
        ObjectNode posterior = Json.read(TestSystem.frozen("posterior"), ObjectNode.class);
        posterior.withObject("/long_run/u").put("value", 1.7);
        system.write(Topic.POSTERIORS, "a.b", Json.write(posterior));
        String[] settings = {url, "MQTT_TOPIC=site/one", "MQTT_BUILDINGS=School"};
        system.start(settings);

        Map<String, JsonNode> retained = awaitRetained(12);

        assertThat(retained.get("site/one/walls/a.b")).isEqualTo(Json.MAPPER.readTree("""
                {"schema":1,"type":"wall-state","u":1.7,"low":1.675,"high":1.715,"total_low":1.655,"total_high":1.735,
                 "source":"long-run","status":"converged","time":"2026-01-15T00:00:00Z"}"""));
        assertThat(retained.get("site/one/walls/a_b").get("u").isNull()).isTrue();
        retained.keySet().removeIf(topic -> topic.startsWith("site/one/walls/"));
        assertThat(retained.keySet())
                .hasSize(8)
                .allMatch(topic -> topic.matches("homeassistant/sensor/[a-zA-Z0-9_-]+/config"));
        assertThat(retained.values()).map(config -> config.get("unique_id")).doesNotHaveDuplicates();
        assertThat(retained.values())
                .filteredOn(config -> config.get("state_topic").asText().equals("site/one/walls/a.b"))
                .allMatch(config -> config.at("/device/name").asText().equals("{{ 1 }} #/+"))
                .map(config -> config.get("value_template").asText())
                .containsExactlyInAnyOrder("{{ value_json.u }}", "{{ value_json.status }}");

        system.write(Topic.WALLS, "a_b", null);
        system.define("a:b", null, "Hall");
        awaitRetained(6);

        system.stop();
        system.write(Topic.WALLS, "a_2eb", null);
        system.start(settings);
        assertThat(awaitRetained(3)).containsKey("site/one/walls/a.b");
        assertThat(Files.readString(directory.resolve("log"))).doesNotContain("elsewhere");

        stopMosquitto();
        mosquitto("");
        assertThat(awaitRetained(3).get("site/one/walls/a.b").get("u").asDouble())
                .isEqualTo(1.7);
    }

    @Test
    void alertsAndDigestsGoOverTlsWithAClientCertificateAndAreNotRetained() throws Exception {
        int secure = FreePorts.next();
        mosquitto("""
                listener %d 127.0.0.1
                require_certificate true
                cafile %s
                certfile %2$s
                keyfile %s
                """.formatted(secure, TestCertificate.PEM, TestCertificate.KEY));
        Path heard = directory.resolve("heard");
        processes.add(
                subscriber("-t", "site/alerts/#").redirectOutput(heard.toFile()).start());
        eventually().until(() -> Files.readString(directory.resolve("log")).contains("Sending SUBACK"));
        system.start(
                "MQTT_URL=mqtts://127.0.0.1:" + secure,
                "MQTT_TOPIC=site",
                "MQTT_DISCOVERY=none",
                "MQTT_CA=" + TestCertificate.PEM,
                "MQTT_CERTIFICATE=" + TestCertificate.PEM,
                "MQTT_KEY=" + TestCertificate.KEY,
                "MQTT_HOST_URL=mqtts://localhost:" + secure,
                "MQTT_HOST_CA=" + TestCertificate.PEM,
                "MQTT_HOST_CERTIFICATE=" + TestCertificate.PEM,
                "MQTT_HOST_KEY=" + TestCertificate.KEY);
        system.define("a", "North", null);
        system.raise("a", "converged");
        eventually().until(() -> system.count("mqtt", "delivered") == 1);
        system.silence("w", 200);

        Map<String, JsonNode> messages = eventually()
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> parse(Files.readString(heard)), all -> all.size() == 2);

        assertThat(messages.get("site/alerts/a").get("name").asText()).isEqualTo("North");
        assertThat(messages.get("site/alerts").get("alerts").size()).isGreaterThan(10);
        assertThat(awaitRetained(1)).containsOnlyKeys("site/walls/a");
        eventually().until(() -> system.count("mqtt-host", "failed") > 0);
        assertThat(system.count("mqtt-host", "delivered")).isZero();
    }

    @Test
    void anAlertWaitsWhileTheBrokerRefusesTheLogin() throws Exception {
        mosquitto("allow_anonymous false");
        system.start(url, "MQTT_USERNAME=someone", "MQTT_PASSWORD=the-brokers-password");
        system.raise("a", "converged");
        eventually().until(() -> system.count("mqtt", "failed") > 0);
        assertThat(TestSystem.LOG)
                .anyMatch(line -> line.contains("NOT_AUTHORIZED"))
                .noneMatch(line -> line.contains("the-brokers-password"));

        stopMosquitto();
        mosquitto("");

        eventually().until(() -> Files.readString(directory.resolve("log")).contains("/alerts/a'"));
    }

    /** With no persistence, so a restart loses what was retained. */
    private void mosquitto(String settings) throws IOException {
        Path program = Pattern.compile(":")
                .splitAsStream(System.getenv("PATH") + ":/usr/sbin")
                .map(folder -> Path.of(folder, "mosquitto"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElse(null);
        TestFiles.require(program != null, "Mosquitto is not installed");
        Path file = Files.writeString(
                directory.resolve("mosquitto.conf"),
                "user %s\nlog_type all\nallow_anonymous true\nlistener %d 127.0.0.1\n%s\n"
                        .formatted(System.getProperty("user.name"), port, settings));
        Path log = directory.resolve("log");
        processes.add(new ProcessBuilder(program.toString(), "-c", file.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        eventually().until(() -> Files.readString(log).contains(" running"));
    }

    private void stopMosquitto() {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
    }

    private ProcessBuilder subscriber(String... options) {
        return new ProcessBuilder(Stream.concat(
                        Stream.of("mosquitto_sub", "-h", "127.0.0.1", "-p", Integer.toString(port), "-v"),
                        Stream.of(options))
                .toList());
    }

    private Map<String, JsonNode> awaitRetained(int count) {
        return eventually()
                .until(
                        () -> parse(new String(
                                subscriber("-t", "#", "--retained-only", "-W", "1")
                                        .start()
                                        .getInputStream()
                                        .readAllBytes(),
                                StandardCharsets.UTF_8)),
                        retained -> retained.size() == count);
    }

    private static Map<String, JsonNode> parse(String lines) throws IOException {
        Map<String, JsonNode> messages = new HashMap<>();
        for (String line : lines.lines().toList()) {
            int space = line.indexOf(' ');
            messages.put(line.substring(0, space), Json.MAPPER.readTree(line.substring(space + 1)));
        }
        return messages;
    }
}
