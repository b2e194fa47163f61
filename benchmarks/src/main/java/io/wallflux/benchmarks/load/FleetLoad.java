package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.events.Topic;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;

/**
 * The whole system under a fleet's steady load: a reading a minute and a posterior an hour for each wall, on full
 * windows. Fewer walls stand in for the fleet, on a clock that is faster in proportion.
 */
public final class FleetLoad {
    private static final int WARM_UP_SECONDS = 30;
    private static final int SECONDS_BETWEEN_SAMPLES = 5;
    private static final Map<String, Topic> INPUTS = new TreeMap<>(Map.of(
            "ingest", Topic.SENSORS, "preprocess", Topic.READINGS, "inference", Topic.WINDOWS, "design", Topic.FITS));

    private final BenchmarkSystem system;
    private final SimulatedFleet fleet;
    private final int walls;
    private final double perSecond;
    private final Map<String, List<Long>> lags = new TreeMap<>();
    private long next;

    private FleetLoad(BenchmarkSystem system, int walls, int fleetSize, int seconds) {
        this.system = system;
        this.walls = walls;
        perSecond = fleetSize / 60.0;
        fleet = new SimulatedFleet(SimulatedFleet.WEEK + 2 + (int) ((WARM_UP_SECONDS + seconds) * perSecond / walls));
        INPUTS.keySet().forEach(service -> lags.put(service, new CopyOnWriteArrayList<>()));
    }

    public static void main(String[] args) throws Exception {
        SizeOptions sizes =
                new SizeOptions(args, Map.of("--fleet", 50_000, "--walls", 1000, "--seconds", 600, "--partitions", 2));
        try (BenchmarkSystem system = new BenchmarkSystem(sizes.get("--partitions"))) {
            FleetLoad load = new FleetLoad(system, sizes.get("--walls"), sizes.get("--fleet"), sizes.get("--seconds"));
            load.fill();
            load.sustain(sizes.get("--seconds"));
        }
    }

    private void fill() throws Exception {
        MeasuredProcess design = system.services("ingest", "preprocess", "inference", "design", "dashboard")
                .get(3);
        printLine("Filling the windows of %d walls.", walls);
        fleet.fill(system.kafka, 0, walls, SimulatedFleet.WEEK);
        system.await(() -> system.kafka.lag(BrokerClients.group("preprocess"), Topic.READINGS) == 0
                && system.kafka.lag(BrokerClients.group("inference"), Topic.WINDOWS) == 0
                && system.kafka.lag(BrokerClients.group("design"), Topic.FITS) < 10
                && design.metric("wallflux_assessment_seconds_count") >= walls);
    }

    private void sustain(int seconds) throws Exception {
        printLine(
                "Sending %.0f readings a second for %d s, after %d s of warm-up.", perSecond, seconds, WARM_UP_SECONDS);
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        List<MeasuredProcess> processes = system.processes();
        try (Producer<String, byte[]> producer = system.kafka.producer(Map.of());
                PosteriorLatencies warmUp = new PosteriorLatencies(system.kafka)) {
            send(producer, WARM_UP_SECONDS, warmUp);
        }
        try (Producer<String, byte[]> producer = system.kafka.producer(Map.of());
                PosteriorLatencies latencies = new PosteriorLatencies(system.kafka)) {
            Map<String, Long> bytes = system.kafka.bytes();
            double[] cpu =
                    processes.stream().mapToDouble(MeasuredProcess::cpuSeconds).toArray();
            Future<?> sampling =
                    sampler.scheduleAtFixedRate(this::sampleLags, 1, SECONDS_BETWEEN_SAMPLES, TimeUnit.SECONDS);
            send(producer, seconds, latencies);
            if (!sampling.cancel(false)) {
                sampling.get();
            }
            reportBytes(bytes, perSecond * seconds / 60);
            reportProcesses(processes, cpu, seconds);
            Instant enough = Instant.now().plusSeconds(60);
            system.await(() -> latencies.missing() == 0 || Instant.now().isAfter(enough));
            latencies.report();
            reportLags();
        } finally {
            sampler.shutdownNow();
        }
    }

    /** Keeps to a schedule, and counts delays from it, so that a sender that falls behind hides none. */
    private void send(Producer<String, byte[]> producer, int seconds, PosteriorLatencies latencies) {
        long begun = System.nanoTime();
        for (long i = 0; i < seconds * perSecond; i++, next++) {
            long due = begun + (long) (i * 1e9 / perSecond);
            if (due > System.nanoTime()) {
                LockSupport.parkNanos(Math.max(due - System.nanoTime(), 10_000_000));
            }
            int wall = (int) (next % walls);
            int minute = SimulatedFleet.WEEK + (int) (next / walls);
            fleet.send(producer, wall, minute, latencies, due);
        }
    }

    private void sampleLags() {
        INPUTS.forEach((service, topic) -> {
            try {
                Objects.requireNonNull(lags.get(service)).add(system.kafka.lag(BrokerClients.group(service), topic));
            } catch (ExecutionException | InterruptedException e) {
                throw new IllegalStateException("Cannot read the lag of " + service, e);
            }
        });
    }

    private void reportLags() {
        System.out.println("Lag in records: the mean of the first third, of the last third, and the largest");
        lags.forEach((service, samples) -> {
            int third = (samples.size() + 2) / 3;
            printLine(
                    "  %-10s %8.0f %8.0f %8d",
                    service,
                    mean(samples.subList(0, third)),
                    mean(samples.subList(samples.size() - third, samples.size())),
                    samples.stream().mapToLong(Long::longValue).max().orElse(0));
        });
    }

    private void reportBytes(Map<String, Long> before, double wallHours) throws Exception {
        System.out.println("Bytes written for a wall in an hour, compressed, less what compaction has removed");
        Map<String, Long> after = system.kafka.bytes();
        after.forEach((topic, bytes) ->
                printLine("  %-50s %8.0f", topic, (bytes - before.getOrDefault(topic, 0L)) / wallHours));
    }

    private static void reportProcesses(List<MeasuredProcess> processes, double[] cpuBefore, int seconds)
            throws IOException {
        System.out.println("Cores used, and peak resident memory");
        double allCores = 0;
        double allMegabytes = 0;
        for (int i = 0; i < processes.size(); i++) {
            double cores = (processes.get(i).cpuSeconds() - cpuBefore[i]) / seconds;
            double megabytes = processes.get(i).peakMegabytes();
            printLine("  %-10s %5.2f %6.0f MB", processes.get(i).name(), cores, megabytes);
            allCores += cores;
            allMegabytes += megabytes;
        }
        printLine("  %-10s %5.2f %6.0f MB (the target is under 4000)", "all", allCores, allMegabytes);
    }

    private static double mean(List<Long> samples) {
        return samples.stream().mapToLong(Long::longValue).average().orElse(Double.NaN);
    }
}
