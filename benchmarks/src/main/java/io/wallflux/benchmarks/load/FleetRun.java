package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.Spread;
import io.wallflux.events.Topic;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;

/** What one run of a {@link FleetLoad} took, from when this is made to its {@link #end}. */
final class FleetRun {
    private static final Map<String, Topic> INPUTS = new TreeMap<>(Map.of(
            "ingest", Topic.SENSORS, "preprocess", Topic.READINGS, "inference", Topic.WINDOWS, "design", Topic.FITS));

    private final BenchmarkSystem system;
    private final int load;
    private final long begun = System.nanoTime();
    private final Map<String, List<Long>> lags = new TreeMap<>();
    private final Map<String, Double> cpuSeconds = new LinkedHashMap<>();
    private final Map<String, Long> written = new TreeMap<>();
    private long ended;

    /** @param load the walls whose readings and posteriors there are */
    FleetRun(BenchmarkSystem system, int load) throws ExecutionException, InterruptedException {
        this.system = system;
        this.load = load;
        INPUTS.keySet().forEach(service -> lags.put(service, new CopyOnWriteArrayList<>()));
        count(-1);
    }

    static long lag(BenchmarkSystem system, String service) throws ExecutionException, InterruptedException {
        return system.kafka.lag(BrokerClients.group(service), Objects.requireNonNull(INPUTS.get(service)));
    }

    void sampleLags() {
        lags.forEach((service, samples) -> {
            try {
                samples.add(lag(system, service));
            } catch (ExecutionException | InterruptedException e) {
                throw new IllegalStateException("Cannot read the lag of " + service, e);
            }
        });
    }

    void end() throws ExecutionException, InterruptedException {
        ended = System.nanoTime();
        count(1);
    }

    /** For a wall in an hour, on all topics. */
    double bytes() {
        return written.keySet().stream().mapToDouble(this::bytes).sum();
    }

    double millisPerPosterior() {
        return 1000
                * cpuSeconds.values().stream().mapToDouble(Double::doubleValue).sum()
                / wallHours();
    }

    void report(PosteriorLatencies latencies) {
        printLine(
                "The load of %d walls for %.0f s, on %.2f cores",
                load,
                seconds(),
                cpuSeconds.keySet().stream().mapToDouble(this::cores).sum());
        printLine("  %s", latencies.dueBetween(begun, ended).text());
        printLine(
                "  Records waiting, in the first third and the last: %s",
                lags.entrySet().stream()
                        .map(each -> each.getKey() + " " + thirds(each.getValue()))
                        .collect(Collectors.joining("; ")));
    }

    static void summarise(List<FleetRun> runs, List<MeasuredProcess> processes) throws IOException {
        printLine(
                "Bytes for a wall in an hour, compressed, less what compaction has removed: %s",
                Spread.of(runs, FleetRun::bytes).text("%.0f"));
        for (String topic : runs.get(0).written.keySet()) {
            Spread bytes = Spread.of(runs, run -> run.bytes(topic));
            if (bytes.most() > 0) {
                printLine("  %-52s %s", topic, bytes.text("%.0f"));
            }
        }
        printLine(
                "Processor time for a posterior: %s ms. Cores, and peak resident memory:",
                Spread.of(runs, FleetRun::millisPerPosterior).text("%.1f"));
        double megabytes = 0;
        for (MeasuredProcess process : processes) {
            megabytes += process.peakMegabytes();
            printLine(
                    "  %-10s %s %6.0f MB",
                    process.name(),
                    Spread.of(runs, run -> run.cores(process.name())).text("%.2f"),
                    process.peakMegabytes());
        }
        printLine("  %-31s %6.0f MB", "all", megabytes);
    }

    private void count(int sign) throws ExecutionException, InterruptedException {
        system.processes()
                .forEach(process -> cpuSeconds.merge(process.name(), sign * process.cpuSeconds(), Double::sum));
        system.kafka.bytes().forEach((topic, bytes) -> written.merge(topic, sign * bytes, Long::sum));
    }

    private double seconds() {
        return (double) (ended - begun) / 1e9;
    }

    private double wallHours() {
        return load * seconds() / 3600;
    }

    private double bytes(String topic) {
        return written.getOrDefault(topic, 0L) / wallHours();
    }

    private double cores(String process) {
        return cpuSeconds.getOrDefault(process, 0.0) / seconds();
    }

    private static String thirds(List<Long> samples) {
        int third = (samples.size() + 2) / 3;
        return mean(samples.subList(0, third)) + ", " + mean(samples.subList(samples.size() - third, samples.size()));
    }

    private static long mean(List<Long> samples) {
        return Math.round(samples.stream().mapToLong(Long::longValue).average().orElse(0));
    }
}
