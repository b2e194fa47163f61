package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.cli.local.SupervisedProcess;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * {@code ./wallflux bench dashboard [WALLS]}: times the packaged dashboard's start and queries in a heap of 300 MB. Each
 * wall has a definition with an area and a construction, and three hourly posteriors, which are one simulated posterior
 * with other values of U. A query's slowest time is usually its first, when no building or group is worked out yet.
 */
public final class DashboardLoad {
    private static final int POSTERIORS = 3;
    private static final int WALLS_PER_BUILDING = 100;
    private static final int CONSTRUCTIONS = 200;
    private static final int REQUESTS = 21;
    private static final List<String> QUERIES = List.of(
            "/api/v1/walls?sort=-u&limit=25",
            "/api/v1/walls?sort=name&limit=25",
            "/api/v1/walls?search=flat+77&limit=25",
            "/api/v1/walls?building=Block+7&sort=-u&limit=25",
            "/api/v1/walls?sort=-heat_loss&limit=25",
            "/api/v1/fleet",
            "/api/v1/buildings?limit=25",
            "/api/v1/buildings/Block%207",
            "/api/v1/buildings/Block%207/report",
            "/api/v1/constructions?limit=25",
            "/api/v1/constructions/Type%207",
            "/api/v1/savings?target=0.3&limit=25",
            "/api/v1/walls/wall-7/posteriors");

    private DashboardLoad() {}

    public static void main(String[] args) throws Exception {
        int walls = args.length == 0 ? 50_000 : Integer.parseInt(args[0]);
        try (BenchmarkSystem system = new BenchmarkSystem(6)) {
            publish(system.kafka, walls);
            MeasuredProcess dashboard = system.service("dashboard", "dashboard", "-Xms64m -Xmx300m");
            timeStart("rebuilding from the topics", system, dashboard, walls);
            SupervisedProcess process = dashboard.supervised();
            process.askToStop();
            process.awaitStop(Instant.now().plusSeconds(60));
            process.start();
            timeStart("restarting", system, dashboard, walls);
            for (String query : QUERIES) {
                timeQuery(dashboard, query, REQUESTS);
            }
            timeQuery(dashboard, "/api/v1/walls.csv", 3);
            dashboard
                    .get("/q/metrics")
                    .lines()
                    .filter(line -> line.startsWith("jvm_memory_used_bytes") && line.contains("Tenured"))
                    .forEach(System.out::println);
        }
    }

    private static void publish(BrokerClients kafka, int walls) {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical()).begin().run(Duration.ofDays(3));
        Window window = Preparation.prepare(readings, Settings.DEFAULTS);
        Posterior model = Inference.fit(window, Settings.DEFAULTS).posterior();
        ObjectNode event = Json.MAPPER.valueToTree(PosteriorEvent.of("", model, null));
        SplittableRandom random = new SplittableRandom(1);
        // On a topic this new, a refused first batch could be overtaken by the next, and then be lost.
        try (var producer = kafka.producer(Map.of("max.in.flight.requests.per.connection", 1))) {
            for (int i = 0; i < walls; i++) {
                String building = "Block " + i / WALLS_PER_BUILDING;
                Wall wall = new Wall(
                        Event.SCHEMA,
                        "wall-" + i,
                        "Simulated flat " + i,
                        building,
                        0.3,
                        random.nextDouble(5, 50),
                        "Type " + i % CONSTRUCTIONS,
                        null,
                        null);
                var unused = producer.send(BrokerClients.record(Topic.WALLS, wall.id(), Json.write(wall)));
            }
            for (int hour = 0; hour < POSTERIORS; hour++) {
                Instant start = model.window().start().plusSeconds(3600L * hour);
                Instant end = model.window().end().plusSeconds(3600L * hour);
                event.withObject("window").put("start", start.toString()).put("end", end.toString());
                for (int i = 0; i < walls; i++) {
                    // Walls of one construction differ by about a tenth.
                    double u =
                            (0.1 + 2.9 * (i % CONSTRUCTIONS) / CONSTRUCTIONS) * Math.exp(0.1 * random.nextGaussian());
                    event.put("wall", "wall-" + i).withObject("u").put("value", u);
                    if (hour == POSTERIORS - 1) {
                        event.put("degree_days", random.nextDouble(2000, 3000));
                    }
                    var unused = producer.send(BrokerClients.record(Topic.POSTERIORS, "wall-" + i, Json.write(event)));
                }
            }
        }
    }

    private static void timeStart(String how, BenchmarkSystem system, MeasuredProcess dashboard, int walls)
            throws Exception {
        long begun = System.nanoTime();
        system.await(dashboard.supervised()::isReady);
        printLine("Ready after %s: %.1f s", how, (System.nanoTime() - begun) / 1e9);
        JsonNode found = Json.MAPPER.readTree(dashboard.get("/api/v1/fleet")).at("/u/walls");
        if (found.asInt() != walls) {
            throw new IllegalStateException("The dashboard has " + found + " of the walls");
        }
    }

    private static void timeQuery(MeasuredProcess dashboard, String query, int requests) throws IOException {
        double[] millis = new double[requests];
        for (int i = 0; i < requests; i++) {
            long begun = System.nanoTime();
            dashboard.get(query);
            millis[i] = (System.nanoTime() - begun) / 1e6;
        }
        Arrays.sort(millis);
        printLine("%-50s median %5.0f ms, slowest %5.0f ms", query, millis[requests / 2], millis[requests - 1]);
    }
}
