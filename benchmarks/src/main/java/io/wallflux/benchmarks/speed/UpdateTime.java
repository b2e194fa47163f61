package io.wallflux.benchmarks.speed;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.benchmarks.SimulatedWalls;
import io.wallflux.benchmarks.Spread;
import io.wallflux.cli.local.ProcessFactory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * {@code ./wallflux bench update [--release DIR]}: the time of one whole hourly update of a 7-day window, from its
 * readings to its events. Each run is a JVM of its own, and the runs of this code and of the release take turns.
 */
public final class UpdateTime {
    private static final int WALLS = 12;

    /** Enough for the monitor to have its usual weeks to go through. The walls' ends are spread over a further week. */
    private static final Duration HISTORY = Duration.ofDays(28);

    private static final Instant START = Instant.parse("2025-01-02T00:00:00Z");

    private UpdateTime() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        RunOptions options = new RunOptions(args, Map.of("--runs", 5), true);
        Path release = options.release();
        for (SimulatedWalls kind : SimulatedWalls.values()) {
            Path file = Files.createTempFile("wallflux-update-", ".bin");
            try {
                write(kind, file);
                List<Double> now = new ArrayList<>();
                List<Double> released = new ArrayList<>();
                for (int run = 0; run < options.get("--runs"); run++) {
                    now.add(millis(System.getProperty("java.class.path"), HourlyUpdates.class.getName(), file, kind));
                    if (release != null) {
                        Path source = ProcessFactory.home().resolve("benchmarks/src/release/java/ReleasedUpdates.java");
                        released.add(millis(release.resolve("cli/target/lib") + "/*", source.toString(), file, kind));
                    }
                }
                report(kind, now, released);
            } finally {
                Files.delete(file);
            }
        }
    }

    private static void report(SimulatedWalls kind, List<Double> now, List<Double> released) {
        Spread own = Spread.of(now, time -> time);
        printLine("%s: %s ms", kind == SimulatedWalls.AIR ? "Air probes and sun" : "Surface probes", own.text("%.1f"));
        if (!released.isEmpty()) {
            Spread before = Spread.of(released, time -> time);
            printLine("  the release: %s ms; ratio %.2f", before.text("%.1f"), own.median() / before.median());
        }
    }

    /** The number of walls, and for each its channels: a name, a count, and then each time with its value. */
    private static void write(SimulatedWalls kind, Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeInt(WALLS);
            for (int wall = 0; wall < WALLS; wall++) {
                Readings readings =
                        kind.campaign(wall, START, HISTORY.plusHours((long) wall * Hours.WEEK / WALLS + wall));
                out.writeInt(readings.traces().size());
                for (Map.Entry<Channel, Trace> entry : readings.traces().entrySet()) {
                    Trace trace = entry.getValue();
                    out.writeUTF(entry.getKey().name());
                    out.writeInt(trace.size());
                    for (int i = 0; i < trace.size(); i++) {
                        out.writeLong(trace.millis()[i]);
                        out.writeDouble(trace.values()[i]);
                    }
                }
            }
        }
    }

    private static double millis(String classPath, String program, Path file, SimulatedWalls kind)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:+UseSerialGC",
                        ProcessFactory.LARGEST_HEAP,
                        "-cp",
                        classPath,
                        program,
                        file.toString(),
                        kind.name())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(program + " failed");
        }
        return Double.parseDouble(output.strip());
    }
}
