package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Single readings through ingest and preprocess, against two chained pass-through topologies on a like broker. */
public final class Throughput {
    private final BenchmarkSystem system;
    private final SimulatedFleet fleet;
    private final int walls;
    private final int minutes;

    private Throughput(BenchmarkSystem system, int walls, int minutes) {
        this.system = system;
        this.walls = walls;
        this.minutes = minutes;
        fleet = new SimulatedFleet(2 * minutes);
    }

    public static void main(String[] args) throws Exception {
        RunOptions sizes = new RunOptions(args, Map.of("--walls", 1000, "--minutes", 1000, "--partitions", 2));
        double[] rates = new double[2];
        // Each pair starts on empty topics.
        try (BenchmarkSystem system = new BenchmarkSystem(sizes.get("--partitions"))) {
            rates[0] = new Throughput(system, sizes.get("--walls"), sizes.get("--minutes")).baseline();
        }
        try (BenchmarkSystem system = new BenchmarkSystem(sizes.get("--partitions"))) {
            rates[1] = new Throughput(system, sizes.get("--walls"), sizes.get("--minutes")).services();
        }
        printLine("Ratio: %.2f (the target is 0.33 or more)", rates[1] / rates[0]);
    }

    private double baseline() throws Exception {
        copy("first", Topic.SENSORS, Topic.READINGS);
        copy("second", Topic.READINGS, Topic.REJECTED);
        return rate("Two pass-through topologies", "first", "second");
    }

    private double services() throws Exception {
        MeasuredProcess preprocess = system.services("ingest", "preprocess").get(1);
        double rate = rate("Ingest and preprocess", BrokerClients.group("ingest"), BrokerClients.group("preprocess"));
        double received = preprocess.metric("wallflux_preprocess_readings_total") / SimulatedFleet.CHANNELS;
        if (received != 2.0 * walls * minutes || preprocess.metric("wallflux_rejected_total") > 0) {
            throw new IllegalStateException("Preprocess got " + received + " readings, or rejected some");
        }
        printLine("  with %.0f windows in both passes", preprocess.metric("wallflux_windows_total"));
        return rate;
    }

    private void copy(String name, Topic from, Topic to) throws IOException {
        Topics topics = Topics.DEFAULT;
        system.program(
                name,
                PassThrough.class,
                system.kafka.servers,
                name,
                topics.name(from),
                topics.name(to),
                system.state(name).toString());
    }

    /** Two passes, of which the first warms the processes up. */
    private double rate(String title, String firstGroup, String secondGroup) throws Exception {
        int count = Math.multiplyExact(walls, minutes);
        double seconds = 0;
        List<MeasuredProcess> processes = system.processes();
        double[] cpu = {};
        for (int from : new int[] {0, minutes}) {
            system.kafka.writeInOneTransaction(count, i -> fleet.reading(i % walls, from + i / walls));
            long begun = System.nanoTime();
            cpu = processes.stream().mapToDouble(MeasuredProcess::cpuSeconds).toArray();
            system.await(() -> system.kafka.lag(firstGroup, Topic.SENSORS) == 0
                    && system.kafka.lag(secondGroup, Topic.READINGS) == 0);
            seconds = (System.nanoTime() - begun) / 1e9;
        }
        printLine("%s: %d readings in %.1f s, %.0f a second", title, count, seconds, count / seconds);
        for (int i = 0; i < cpu.length; i++) {
            printLine(
                    "  %-10s %5.1f µs of CPU a reading",
                    processes.get(i).name(), (processes.get(i).cpuSeconds() - cpu[i]) * 1e6 / count);
        }
        return count / seconds;
    }
}
