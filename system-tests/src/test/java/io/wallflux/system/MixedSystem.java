package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Topic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A broker and the five services, each from a checkout of its own. A service keeps its port and its state directory. */
final class MixedSystem implements AutoCloseable {
    /** Stored values hold the time at which they were written, and frozen ones must not expire. */
    private static final String FOR_GOOD = "36500d";

    private final Path directory = Program.newDirectory("upgrade");
    private final EmbeddedBroker broker = EmbeddedBroker.start(directory.resolve("kafka"));
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Service> running = new HashMap<>();
    private final List<Service> started = new ArrayList<>();
    private final Map<Topic, TopicReader> readers = new EnumMap<>(Topic.class);

    MixedSystem() {
        RunningSystem.SERVICES.forEach(service -> ports.put(service, FreePorts.next()));
    }

    String kafka() {
        return broker.bootstrapServers();
    }

    Api api(String service) {
        return Api.at(ports.get(service));
    }

    /** Returns once they are ready. */
    void start(Path checkout, List<String> services) {
        for (String service : services) {
            Map<String, String> settings = new HashMap<>(Map.of(
                    "KAFKA_BOOTSTRAP_SERVERS", kafka(),
                    "QUARKUS_HTTP_PORT", ports.get(service).toString(),
                    "WALLFLUX_INSTANCE", "only",
                    "WALLFLUX_PARTITIONS", "1",
                    "WALLFLUX_INGEST_URL", api("ingest").address().toString(),
                    "WALLFLUX_DESIGN_URL", api("design").address().toString(),
                    "WALLFLUX_PREPROCESS_SETTLE", "1s"));
            List.of("PREPROCESS_RETENTION", "INFERENCE_RETENTION", "DASHBOARD_FULL_HISTORY", "DASHBOARD_DAILY_HISTORY")
                    .forEach(name -> settings.put("WALLFLUX_" + name, FOR_GOOD));
            running.put(service, new Service(checkout, service, directory, settings));
            started.add(running.get(service));
        }
        services.forEach(service -> running.get(service).awaitReady());
    }

    void stop(String service) {
        running.remove(service).close();
    }

    void define(UpgradeScenario scenario) {
        scenario.definitions()
                .forEach((wall, json) -> expect(201, api("ingest").send("PUT", "/api/v1/walls/" + wall, json)));
    }

    /** Uploads a stage's files. One unreadable record on the sensors topic shows whether ingest reads it twice. */
    void send(UpgradeScenario.Stage stage) {
        Api ingest = api("ingest").with("Content-Type", "text/csv");
        stage.uploads()
                .forEach((wall, csv) -> expect(202, ingest.send("POST", "/api/v1/walls/" + wall + "/readings", csv)));
        try (TopicWriter writer = new TopicWriter(kafka())) {
            writer.sensors("unreadable", List.of("{ until " + stage.end()));
        }
    }

    /** Waits until a topic has each wall's event for the window that ends a stage. */
    void awaitEvents(Topic topic, UpgradeScenario scenario, int stage) {
        String end = scenario.stages().get(stage).end();
        awaitUnlessAServiceFails(
                topic.suffix() + " up to " + end,
                () -> events(topic).stream()
                        .filter(event -> event.at("/window/end").asText().equals(end))
                        .map(event -> event.path("wall").asText())
                        .toList()
                        .containsAll(scenario.definitions().keySet()));
    }

    /** Deletes the scenario's wall, which is the last thing sent, and waits until the dashboard has read everything. */
    void finish(UpgradeScenario scenario) {
        String deleted = "/api/v1/walls/" + UpgradeScenario.DELETED;
        String end = scenario.stages().get(scenario.stages().size() - 1).end();
        expect(204, api("ingest").send("DELETE", deleted, null));
        awaitUnlessAServiceFails(
                "the deletion",
                () -> records(Topic.INFORMATION_GAIN).stream().anyMatch(record -> record.value() == null));
        awaitUnlessAServiceFails(
                "the last rejection",
                () -> events(Topic.REJECTED).stream()
                        .anyMatch(event -> event.path("payload").asText().contains(end)));
        awaitUnlessAServiceFails(
                "the dashboard",
                () -> api("dashboard").get(deleted + "/summary").status() == 404
                        && scenario.definitions().keySet().stream()
                                .filter(wall -> !wall.equals(UpgradeScenario.DELETED))
                                .map(wall -> api("dashboard")
                                        .get("/api/v1/walls/" + wall + "/summary")
                                        .json())
                                .allMatch(summary -> summary.at("/information_gain/window/end")
                                        .asText()
                                        .equals(end)));
    }

    List<ConsumerRecord<String, byte[]>> records(Topic topic) {
        return readers.computeIfAbsent(topic, unused -> new TopicReader(Map.of("bootstrap.servers", kafka()), topic))
                .all();
    }

    List<JsonNode> events(Topic topic) {
        return records(topic).stream().map(TopicReader::json).toList();
    }

    /** What a service could not read or do: the errors that it logged, and its rejections other than of users' input. */
    List<String> failures() {
        List<String> failures = new ArrayList<>();
        for (Service service : started) {
            String log = service.program.toString();
            // Kafka Streams rebuilds a task from its changelogs when it has gained a store, and calls that corruption.
            boolean gainedStore = log.contains("State store history did not find checkpoint offsets");
            log.lines()
                    .filter(line ->
                            line.contains(" ERROR ") && !(gainedStore && line.contains("TaskCorruptedException")))
                    .forEach(failures::add);
        }
        events(Topic.REJECTED).stream()
                .filter(event -> List.of("failed", "unreadable")
                        .contains(event.path("reason").asText()))
                .forEach(event ->
                        failures.add(event.path("source") + " " + event.path("wall") + " " + event.path("message")));
        return failures;
    }

    @Override
    public void close() {
        readers.values().forEach(TopicReader::close);
        running.values().forEach(service -> service.program.handle().destroy());
        running.values().forEach(Service::close);
        broker.close();
    }

    private void awaitUnlessAServiceFails(String awaited, Callable<Boolean> condition) {
        await(awaited)
                .atMost(Program.PATIENCE)
                .pollInSameThread()
                .until(() -> condition.call() || !failures().isEmpty());
        assertThat(failures()).as("The services' failures").isEmpty();
    }

    private static void expect(int status, Api.Reply reply) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
    }
}
