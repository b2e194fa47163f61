package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.events.Topic;
import java.util.Map;

/** Fills preprocess with a tenth of a fleet and then, afresh, with all of it: every wall a real key with its window. */
public final class StateSize {
    private static final int WARM_UP_WALLS = 300;

    private StateSize() {}

    public static void main(String[] args) throws Exception {
        SizeOptions sizes = new SizeOptions(args, Map.of("--walls", 50_000, "--hours", 168, "--partitions", 2));
        int minutes = 60 * sizes.get("--hours");
        SimulatedFleet fleet = new SimulatedFleet(minutes);
        int walls = sizes.get("--walls");
        Cost tenth = cost(fleet, (walls + 9) / 10, minutes, sizes.get("--partitions"));
        Cost all = cost(fleet, walls, minutes, sizes.get("--partitions"));
        printLine(
                "Ten times the fleet: %.1f times the time, %.1f times the memory, %.1f times the disk (the target is 12 or less)",
                all.seconds() / tenth.seconds(),
                all.megabytes() / tenth.megabytes(),
                (double) all.disk() / tenth.disk());
    }

    private static Cost cost(SimulatedFleet fleet, int walls, int minutes, int partitions) throws Exception {
        try (BenchmarkSystem system = new BenchmarkSystem(partitions)) {
            MeasuredProcess preprocess = system.services("preprocess").get(0);
            int all = WARM_UP_WALLS + walls;
            fill(system, preprocess, fleet, 0, WARM_UP_WALLS, minutes);
            long begun = System.nanoTime();
            fill(system, preprocess, fleet, WARM_UP_WALLS, all, minutes);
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

    private static void fill(
            BenchmarkSystem system, MeasuredProcess preprocess, SimulatedFleet fleet, int from, int to, int minutes)
            throws Exception {
        fleet.fill(system.kafka, from, to, minutes);
        system.await(() -> system.kafka.lag(BrokerClients.group("preprocess"), Topic.READINGS) == 0);
        system.await(() -> preprocess.metric("wallflux_windows_total") >= to);
    }

    private record Cost(double seconds, double megabytes, long disk) {}
}
