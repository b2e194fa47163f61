package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.cli.local.ProcessFactory;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Full windows through one inference instance and then two, each pinned to a core by Linux's {@code taskset}. */
public final class Scaling {
    private static final String GROUP = BrokerClients.group("inference");
    private static final int PARTITIONS = 6;

    private final BenchmarkSystem system;
    private final int count;
    private final List<byte[]> windows = new ArrayList<>();

    private Scaling(BenchmarkSystem system, int count) {
        this.system = system;
        this.count = count;
        SimulatedFleet fleet = new SimulatedFleet(SimulatedFleet.WEEK);
        for (int wall = 0; wall < SimulatedFleet.CAMPAIGNS; wall++) {
            Window window = Preparation.prepare(fleet.between(wall, 0, SimulatedFleet.WEEK), Settings.DEFAULTS);
            windows.add(new WindowMessage(StreamSettings.DEFAULTS, window).encode());
        }
    }

    public static void main(String[] args) throws Exception {
        RunOptions sizes = new RunOptions(args, Map.of("--windows", 1200));
        try (BenchmarkSystem system = new BenchmarkSystem(PARTITIONS)) {
            Scaling scaling = new Scaling(system, sizes.get("--windows"));
            double one = scaling.rateWith(1);
            double two = scaling.rateWith(2);
            printLine("Gain: %.2f times, with the broker on the same cores", two / one);
        }
    }

    /** Adds an instance. The first of two passes warms it up. */
    private double rateWith(int instances) throws Exception {
        system.service(
                "inference",
                "inference-" + instances,
                ProcessFactory.heap("inference"),
                "taskset",
                "-c",
                "" + (instances - 1));
        List<Integer> even = Collections.nCopies(instances, PARTITIONS / instances);
        system.await(() -> system.processes().stream()
                        .skip(1)
                        .allMatch(process -> process.supervised().isReady())
                && system.kafka.partitionsPerMember(GROUP).equals(even));
        double seconds = 0;
        for (int pass = 0; pass < 2; pass++) {
            int size = pass == 0 ? count * instances : count;
            system.kafka.writeInOneTransaction(
                    size,
                    wall -> BrokerClients.record(
                            Topic.WINDOWS, SimulatedFleet.id(wall), windows.get(wall % windows.size())));
            long begun = System.nanoTime();
            system.await(() -> system.kafka.lag(GROUP, Topic.WINDOWS) == 0);
            seconds = (System.nanoTime() - begun) / 1e9;
        }
        printLine(
                "Partitions by instance %s: %d windows in %.1f s, %.1f a second",
                system.kafka.partitionsPerMember(GROUP), count, seconds, count / seconds);
        return count / seconds;
    }
}
