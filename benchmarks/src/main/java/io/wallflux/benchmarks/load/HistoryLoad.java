package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.formats.file.CleanCsv;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Uploads and corrects long histories beside live walls. The history is a simulated wall outdoors with air probes, a plate
 * and the sun, at a minute and with two decimals. Each step is timed from its request to the posterior that ends it.
 */
public final class HistoryLoad {
    private static final int LIVE_WALLS = 60;

    /** Each live wall's hour takes 15 s, which gives four posteriors a second: the load of 14,400 walls. */
    private static final int LIVE_MILLIS_PER_MINUTE = 250;

    private static final int LIVE_MINUTES = 2400;
    private static final int YEAR = 365 * 24 * 60;

    private final BenchmarkSystem system;
    private final MeasuredProcess ingest;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final KafkaConsumer<String, byte[]> posteriors;

    private volatile int liveMinutes;

    private HistoryLoad(BenchmarkSystem system, MeasuredProcess ingest, KafkaConsumer<String, byte[]> posteriors) {
        this.system = system;
        this.ingest = ingest;
        this.posteriors = posteriors;
    }

    public static void main(String[] args) throws Exception {
        RunOptions sizes = new RunOptions(args, Map.of("--runs", 5, "--partitions", 2));
        Readings year = simulate();
        Readings tenth = year.between(year.first(), year.first().plus(Duration.ofMinutes(YEAR / 10)));
        SimulatedFleet fleet = new SimulatedFleet(SimulatedFleet.WEEK + LIVE_MINUTES);
        try (BenchmarkSystem system = new BenchmarkSystem(sizes.get("--partitions"))) {
            List<MeasuredProcess> services =
                    system.services("ingest", "preprocess", "inference", "design", "dashboard");
            MeasuredProcess ingest = services.get(0);
            fleet.fill(system, services.get(1), 0, LIVE_WALLS, Duration.ZERO);
            try (KafkaConsumer<String, byte[]> posteriors = system.kafka.tail(Topic.POSTERIORS)) {
                HistoryLoad load = new HistoryLoad(system, ingest, posteriors);
                double[] first = load.uploadAndCorrect("first", year);
                printLine("The first year after the start: upload %.1f s, correction %.1f s", first[0], first[1]);
                load.besideLiveWalls(fleet, year, tenth, sizes.get("--runs"));
                double years = 1
                        + 1.1 * sizes.get("--runs")
                        + (double) LIVE_WALLS * (SimulatedFleet.WEEK + load.liveMinutes) / YEAR;
                printLine(
                        "State on disk for each of the %.1f wall-years: %.2f MB (the target is 4)",
                        years, load.stateBytes(services.subList(1, 3)) / 1e6 / years);
            }
        }
    }

    private void besideLiveWalls(SimulatedFleet fleet, Readings year, Readings tenth, int runs) throws Exception {
        ExecutorService sender = Executors.newSingleThreadExecutor();
        try (PosteriorLatencies latencies = new PosteriorLatencies(system.kafka)) {
            Future<?> live = sender.submit(() -> sendLive(fleet, latencies));
            Map<String, Long> before = system.kafka.bytes();
            List<double[]> years = repeated("year", year, runs);
            long changelogs = system.kafka.bytes().entrySet().stream()
                    .filter(each -> each.getKey().endsWith("-readings-changelog")
                            || each.getKey().endsWith("-history-changelog"))
                    .mapToLong(each -> each.getValue() - before.getOrDefault(each.getKey(), 0L))
                    .sum();
            printLine("For a wall-year: %.2f MB written to the changelogs of the history", changelogs / 1e6 / runs);
            List<double[]> tenths = repeated("tenth", tenth, runs);
            printLine("| The median of %d, and their range | A tenth of a year | A year | Ratio |", runs);
            printLine("|---|--:|--:|--:|");
            List<String> names = List.of("Upload, s", "Correction, s", "Processor time of both, s");
            for (int i = 0; i < names.size(); i++) {
                DescriptiveStatistics small = column(tenths, i);
                DescriptiveStatistics large = column(years, i);
                printLine(
                        "| %s | %s | %s | %.1f |",
                        names.get(i),
                        describe(small),
                        describe(large),
                        large.getPercentile(50) / small.getPercentile(50));
            }
            if (!live.cancel(true)) {
                throw new IllegalStateException("The live walls ran out of readings, or failed: " + live.get());
            }
            Thread.sleep(3000);
            printLine("%s", latencies.dueBetween(Long.MIN_VALUE, Long.MAX_VALUE).text());
        } finally {
            sender.shutdownNow();
        }
    }

    private List<double[]> repeated(String name, Readings readings, int runs) throws Exception {
        List<double[]> results = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            results.add(uploadAndCorrect(name + "-" + run, readings));
        }
        return results;
    }

    /** Gives the seconds that each took, and the processor time of all processes in both. */
    private double[] uploadAndCorrect(String wall, Readings readings) throws Exception {
        StringBuilder csv = new StringBuilder();
        CleanCsv.write(readings, csv);
        String settings = "{\"settings\": {\"site\": {\"latitude\": 50, \"longitude\": 5}, \"azimuth\": 180%s}}";
        request("PUT", wall, "application/json", settings.formatted(""));
        double cpu = cpuSeconds();
        long begun = System.nanoTime();
        request("POST", wall + "/readings", "text/csv", csv.toString());
        double u = awaitLongRun(wall, readings, 0);
        long uploaded = System.nanoTime();
        request(
                "PUT",
                wall,
                "application/json",
                settings.formatted(", \"corrections\": [{\"channel\": \"q_int\", \"scale\": 1.2}]"));
        awaitLongRun(wall, readings, 1.1 * u);
        return new double[] {(uploaded - begun) / 1e9, (System.nanoTime() - uploaded) / 1e9, cpuSeconds() - cpu};
    }

    /** The long-run U of the wall's last window, once it is above a value. */
    private double awaitLongRun(String wall, Readings readings, double above) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
        while (Instant.now().isBefore(deadline)) {
            for (ConsumerRecord<String, byte[]> record : posteriors.poll(Duration.ofMillis(50))) {
                PosteriorEvent event =
                        wall.equals(record.key()) ? Json.read(record.value(), PosteriorEvent.class) : null;
                LongRun longRun =
                        event == null || !event.window().end().isAfter(readings.last()) ? null : event.longRun();
                Double u = longRun == null ? null : longRun.u().value();
                if (u != null && u > above) {
                    return u;
                }
            }
        }
        throw new IllegalStateException("No long-run estimate came for " + wall);
    }

    private void request(String method, String path, String type, String body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + ingest.port() + "/api/v1/walls/" + path))
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> reply = http.send(request, HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() / 100 != 2) {
            throw new IllegalStateException(method + " " + path + ": " + reply.body());
        }
    }

    private void sendLive(SimulatedFleet fleet, PosteriorLatencies latencies) {
        try (Producer<String, byte[]> producer = system.kafka.producer(Map.of())) {
            long begun = System.nanoTime();
            for (int minute = 0;
                    minute < LIVE_MINUTES && !Thread.currentThread().isInterrupted();
                    minute++) {
                for (int wall = 0; wall < LIVE_WALLS; wall++) {
                    // Evenly, since a pause in its input would have ingest commit at once.
                    long due = begun + 1_000_000L * LIVE_MILLIS_PER_MINUTE * (minute * LIVE_WALLS + wall) / LIVE_WALLS;
                    LockSupport.parkNanos(due - System.nanoTime());
                    fleet.send(producer, wall, SimulatedFleet.WEEK + minute, latencies, due);
                }
                liveMinutes = minute + 1;
            }
            Thread.interrupted(); // So that the producer closes in order.
        }
    }

    private static Readings simulate() {
        OutdoorScene scene =
                new OutdoorScene(Climate.builtIn(new Site(50, 5), 1), Element.WALL, 180, 90, Heating.TIMER);
        Readings year = Simulation.of(Build.FILLED_CAVITY.typical())
                .outdoors(scene)
                .sensors(Set.of(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.SUN))
                .start(Instant.parse("2024-01-08T00:00:00Z"))
                .interval(Duration.ofMinutes(1))
                .begin()
                .run(Duration.ofMinutes(YEAR));
        year.traces()
                .values()
                .forEach(trace -> Arrays.setAll(trace.values(), i -> Math.rint(100 * trace.values()[i]) / 100));
        return year;
    }

    /** Stops the services first: until then RocksDB may have a few years' writes in memory alone. */
    private long stateBytes(List<MeasuredProcess> services) throws IOException, InterruptedException {
        long bytes = 0;
        for (MeasuredProcess service : services) {
            service.supervised().askToStop();
            service.supervised().awaitStop(Instant.now().plus(Duration.ofMinutes(1)));
            bytes += system.stateBytes(service.name());
        }
        return bytes;
    }

    private double cpuSeconds() {
        return system.processes().stream()
                .mapToDouble(MeasuredProcess::cpuSeconds)
                .sum();
    }

    private static DescriptiveStatistics column(List<double[]> results, int index) {
        return new DescriptiveStatistics(
                results.stream().mapToDouble(result -> result[index]).toArray());
    }

    private static String describe(DescriptiveStatistics values) {
        return String.format(
                Locale.ROOT, "%.1f (%.1f to %.1f)", values.getPercentile(50), values.getMin(), values.getMax());
    }
}
