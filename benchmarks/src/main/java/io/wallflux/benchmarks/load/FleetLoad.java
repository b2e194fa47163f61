package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.benchmarks.Spread;
import io.wallflux.cli.local.ProcessFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;

/**
 * The whole system under a fleet's steady load: a reading a minute and a posterior an hour for each wall, on full
 * windows. Fewer walls may stand in for the fleet, on a clock that is faster in proportion. The runs follow each other
 * without a pause, each with {@code --step} more walls' load than the last.
 */
public final class FleetLoad {
    private static final int WARM_UP_SECONDS = 60;
    private static final int SECONDS_BETWEEN_SAMPLES = 5;
    private static final Duration LAST_WAIT = Duration.ofSeconds(30);

    private final BenchmarkSystem system;
    private final RunOptions options;
    private final SimulatedFleet fleet;
    private final int walls;
    private long next;

    private FleetLoad(BenchmarkSystem system, RunOptions options) {
        this.system = system;
        this.options = options;
        walls = options.get("--walls");
        long seconds = WARM_UP_SECONDS + (long) options.get("--runs") * options.get("--seconds");
        long minutes = seconds * load(options.get("--runs")) / 60 / walls + 2;
        fleet = new SimulatedFleet(SimulatedFleet.WEEK + Math.toIntExact(minutes), options.get("--air"));
    }

    public static void main(String[] args) throws Exception {
        RunOptions options = new RunOptions(
                args,
                Map.of(
                        "--fleet",
                        50_000,
                        "--walls",
                        1000,
                        "--air",
                        0,
                        "--seconds",
                        60,
                        "--runs",
                        5,
                        "--step",
                        0,
                        "--partitions",
                        2,
                        "--threads",
                        1),
                true);
        Path release = options.release();
        if (options.get("--air") > (release == null ? 100 : 0)) {
            System.err.println(
                    "--air is a percentage of the walls, and must be 0 beside the release, which takes no sun.");
            System.exit(2);
        }
        List<FleetRun> now = measure(ProcessFactory.home(), options);
        if (release != null) {
            printLine("The release:");
            List<FleetRun> before = measure(release, options);
            printLine(
                    "Against the release: %.2f of the bytes, %.2f of the processor time",
                    Spread.of(now, FleetRun::bytes).median()
                            / Spread.of(before, FleetRun::bytes).median(),
                    Spread.of(now, FleetRun::millisPerPosterior).median()
                            / Spread.of(before, FleetRun::millisPerPosterior).median());
        }
    }

    private static List<FleetRun> measure(Path home, RunOptions options) throws Exception {
        try (BenchmarkSystem system =
                new BenchmarkSystem(home, options.get("--partitions"), options.get("--threads"))) {
            FleetLoad load = new FleetLoad(system, options);
            load.fill();
            return load.sustain();
        }
    }

    private int load(int run) {
        return options.get("--fleet") + run * options.get("--step");
    }

    private void fill() throws Exception {
        MeasuredProcess preprocess = system.services("ingest", "preprocess", "inference", "design", "dashboard")
                .get(1);
        Instant begun = Instant.now();
        fleet.fill(system, preprocess, 0, walls, Duration.ofMillis(60_000L * walls / load(0)));
        for (String service : List.of("preprocess", "inference", "design")) {
            system.await(() -> FleetRun.lag(system, service) == 0);
        }
        printLine(
                "The windows of %d walls were filled in %d s.",
                walls, Duration.between(begun, Instant.now()).toSeconds());
    }

    private List<FleetRun> sustain() throws Exception {
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        try (Producer<String, byte[]> producer = system.kafka.producer(Map.of());
                PosteriorLatencies latencies = new PosteriorLatencies(system.kafka)) {
            send(producer, load(0), WARM_UP_SECONDS, latencies);
            List<FleetRun> runs = new ArrayList<>();
            for (int i = 0; i < options.get("--runs"); i++) {
                FleetRun run = new FleetRun(system, load(i));
                Future<?> sampling =
                        sampler.scheduleAtFixedRate(run::sampleLags, 1, SECONDS_BETWEEN_SAMPLES, TimeUnit.SECONDS);
                send(producer, load(i), options.get("--seconds"), latencies);
                if (!sampling.cancel(false)) {
                    sampling.get();
                }
                run.end();
                runs.add(run);
            }
            Instant enough = Instant.now().plus(LAST_WAIT);
            system.await(() -> latencies.missing() == 0 || Instant.now().isAfter(enough));
            runs.forEach(run -> run.report(latencies));
            printLine("Posteriors besides the hourly ones: %d", latencies.others());
            FleetRun.summarise(runs, system.processes());
            return runs;
        } finally {
            sampler.shutdownNow();
        }
    }

    /** Keeps to a schedule, and counts delays from it, so that a sender that falls behind hides none. */
    private void send(Producer<String, byte[]> producer, int load, int seconds, PosteriorLatencies latencies) {
        double perSecond = load / 60.0;
        long begun = System.nanoTime();
        for (long i = 0; i < seconds * perSecond; i++, next++) {
            long due = begun + (long) (i * 1e9 / perSecond);
            if (due > System.nanoTime()) {
                LockSupport.parkNanos(Math.max(due - System.nanoTime(), 50_000_000));
            }
            fleet.send(producer, (int) (next % walls), SimulatedFleet.WEEK + (int) (next / walls), latencies, due);
        }
    }
}
