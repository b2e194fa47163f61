package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import java.time.Duration;
import java.util.Map;

/** Fills preprocess with a tenth of a fleet and then, afresh, with all of it: every wall a real key with its window. */
public final class StateSize {
    private static final int WARM_UP_WALLS = 300;

    private StateSize() {}

    public static void main(String[] args) throws Exception {
        RunOptions sizes = new RunOptions(args, Map.of("--walls", 50_000, "--partitions", 2));
        SimulatedFleet fleet = new SimulatedFleet(SimulatedFleet.WEEK);
        int walls = sizes.get("--walls");
        Cost tenth = cost(fleet, (walls + 9) / 10, sizes.get("--partitions"));
        Cost all = cost(fleet, walls, sizes.get("--partitions"));
        printLine(
                "Ten times the fleet: %.1f times the time, %.1f times the memory, %.1f times the disk (the target is 12 or less)",
                all.seconds() / tenth.seconds(),
                all.megabytes() / tenth.megabytes(),
                (double) all.disk() / tenth.disk());
    }

    private static Cost cost(SimulatedFleet fleet, int walls, int partitions) throws Exception {
        try (BenchmarkSystem system = new BenchmarkSystem(partitions)) {
            MeasuredProcess preprocess = system.services("preprocess").get(0);
            int all = WARM_UP_WALLS + walls;
            fleet.fill(system, preprocess, 0, WARM_UP_WALLS, Duration.ZERO);
            long begun = System.nanoTime();
            fleet.fill(system, preprocess, WARM_UP_WALLS, all, Duration.ZERO);
            Cost cost = new Cost(
                    (System.nanoTime() - begun) / 1e9,
                    preprocess.peakMegabytes(),
                    system.stateBytes("preprocess") * walls / all);
            printLine(
                    "%d walls stored and their windows sent in %.0f s; peak resident memory %.0f MB; %.1f ms to prepare a window. Bytes a wall:",
                    walls,
                    cost.seconds(),
                    cost.megabytes(),
                    1e3
                            * preprocess.metric("wallflux_window_preparation_seconds_sum")
                            / preprocess.metric("wallflux_windows_total"));
            printLine("  %-50s %8d", "state on disk", cost.disk() / walls);
            system.kafka.bytes().forEach((topic, bytes) -> {
                if (bytes > 0) {
                    printLine("  %-50s %8d", topic, bytes / all);
                }
            });
            return cost;
        }
    }

    private record Cost(double seconds, double megabytes, long disk) {}
}
