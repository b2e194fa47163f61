package io.wallflux.benchmarks.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * {@code ./wallflux bench dashboard [WALLS]}: times the packaged dashboard's start and queries in a heap of 300 MB. Each
 * wall has a definition and three hourly posteriors, which are one simulated posterior with other values of U.
 */
public final class LargeFleet {
    private static final int POSTERIORS = 3;
    private static final int WALLS_PER_BUILDING = 100;
    private static final int REQUESTS = 21;
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final List<String> QUERIES = List.of(
            "/api/v1/walls?sort=-u&limit=25",
            "/api/v1/walls?sort=name&limit=25",
            "/api/v1/walls?search=flat+77&limit=25",
            "/api/v1/walls?building=Block+7&sort=-u&limit=25",
            "/api/v1/fleet",
            "/api/v1/walls/wall-7/posteriors");

    private final HttpClient client = HttpClient.newHttpClient();
    private final int port = FreePorts.next();

    private LargeFleet() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        int walls = args.length == 0 ? 50_000 : Integer.parseInt(args[0]);
        Path directory = Files.createTempDirectory("wallflux-dashboard");
        try (EmbeddedBroker broker = EmbeddedBroker.start(directory.resolve("kafka"))) {
            publish(broker.bootstrapServers(), walls);
            new LargeFleet().measure(directory, broker.bootstrapServers(), walls);
        } finally {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static void publish(String kafka, int walls) throws ExecutionException, InterruptedException {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical()).begin().run(Duration.ofDays(3));
        PosteriorEvent model = PosteriorEvent.of(
                "",
                Inference.fit(Preparation.prepare(readings, Settings.DEFAULTS), Settings.DEFAULTS)
                        .posterior(),
                null);
        ObjectNode event = Json.MAPPER.valueToTree(model);
        SplittableRandom random = new SplittableRandom(1);
        // On a topic this new, a refused first batch could be overtaken by the next, and then be lost.
        Map<String, Object> settings =
                Map.of("bootstrap.servers", kafka, "batch.size", 262_144, "max.in.flight.requests.per.connection", 1);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka));
                var producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            TopicCreation.createMissing(admin, Topics.DEFAULT, 6, Optional.empty());
            for (int i = 0; i < walls; i++) {
                Wall wall = new Wall(
                        Event.SCHEMA,
                        "wall-" + i,
                        "Simulated flat " + i,
                        "Block " + i / WALLS_PER_BUILDING,
                        0.3,
                        null,
                        null);
                var unused = producer.send(
                        new ProducerRecord<>(Topics.DEFAULT.name(Topic.WALLS), wall.id(), Json.write(wall)));
            }
            for (int hour = 0; hour < POSTERIORS; hour++) {
                event.withObject("window")
                        .put(
                                "start",
                                model.window().start().plusSeconds(3600L * hour).toString())
                        .put(
                                "end",
                                model.window().end().plusSeconds(3600L * hour).toString());
                for (int i = 0; i < walls; i++) {
                    event.put("wall", "wall-" + i).withObject("u").put("value", random.nextDouble(0.1, 3));
                    var unused = producer.send(new ProducerRecord<>(
                            Topics.DEFAULT.name(Topic.POSTERIORS), "wall-" + i, Json.write(event)));
                }
            }
        }
    }

    private void measure(Path directory, String kafka, int walls) throws IOException, InterruptedException {
        for (String start : List.of("rebuilding from the topics", "restarting")) {
            long begun = System.nanoTime();
            Process service = launch(directory, kafka);
            try {
                awaitReady(service, directory);
                System.out.printf(Locale.ROOT, "Ready after %s: %.1f s%n", start, (System.nanoTime() - begun) / 1e9);
                JsonNode fleet = Json.read(get("/api/v1/fleet").body(), JsonNode.class);
                if (fleet.at("/u/walls").asInt() != walls) {
                    throw new IllegalStateException("The dashboard has " + fleet.at("/u/walls") + " of the walls");
                }
                if (start.equals("restarting")) {
                    for (String query : QUERIES) {
                        time(query, REQUESTS);
                    }
                    time("/api/v1/walls.csv", 3);
                    new String(get("/q/metrics").body(), StandardCharsets.UTF_8)
                            .lines()
                            .filter(line -> line.startsWith("jvm_memory_used_bytes") && line.contains("Tenured"))
                            .forEach(System.out::println);
                }
            } finally {
                service.destroy();
                service.waitFor();
            }
        }
    }

    private Process launch(Path directory, String kafka) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx300m",
                        "-XX:+UseSerialGC",
                        "-Dquarkus.http.port=" + port,
                        "-Dkafka.bootstrap.servers=" + kafka,
                        "-Dwallflux.supervised=true",
                        "-Dwallflux.state-dir=" + directory.resolve("state"),
                        "-jar",
                        Path.of(
                                        System.getProperty("wallflux.home", "."),
                                        "dashboard-service/target/quarkus-app/quarkus-run.jar")
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("dashboard.log").toFile())
                .start();
    }

    private void awaitReady(Process service, Path directory) throws IOException, InterruptedException {
        for (long deadline = System.nanoTime() + PATIENCE.toNanos(); !isReady(); Thread.sleep(200)) {
            if (!service.isAlive() || System.nanoTime() > deadline) {
                throw new IllegalStateException(
                        "The dashboard did not get ready:\n" + Files.readString(directory.resolve("dashboard.log")));
            }
        }
    }

    private boolean isReady() throws IOException, InterruptedException {
        try {
            return get("/q/health/ready").statusCode() == 200;
        } catch (ConnectException notListeningYet) {
            return false;
        }
    }

    private void time(String query, int requests) throws IOException, InterruptedException {
        double[] millis = new double[requests];
        for (int i = 0; i < requests; i++) {
            long begun = System.nanoTime();
            if (get(query).statusCode() != 200) {
                throw new IllegalStateException(query + " failed");
            }
            millis[i] = (System.nanoTime() - begun) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%-50s median %5.0f ms, slowest %5.0f ms%n",
                query,
                millis[requests / 2],
                millis[requests - 1]);
    }

    private HttpResponse<byte[]> get(String path) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .timeout(PATIENCE)
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }
}
