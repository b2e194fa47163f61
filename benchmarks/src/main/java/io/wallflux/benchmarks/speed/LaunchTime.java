package io.wallflux.benchmarks.speed;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.RunOptions;
import io.wallflux.benchmarks.Spread;
import io.wallflux.cli.local.ProcessFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code ./wallflux bench launch [--release DIR]}: {@code analyze} of a simulated 3-day file with a reading a minute, from launch to exit. */
public final class LaunchTime {
    private LaunchTime() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        RunOptions options = new RunOptions(args, Map.of("--runs", 11), true);
        Path home = ProcessFactory.home();
        Path release = options.release();
        Path file = Files.createTempFile("wallflux-launch-", ".csv");
        try {
            seconds(home, ProcessBuilder.Redirect.to(file.toFile()), "simulate", "--days", "3", "--interval", "1m");
            List<Double> now = new ArrayList<>();
            List<Double> released = new ArrayList<>();
            // The first of each fills the caches, and is left out.
            for (int run = 0; run <= options.get("--runs"); run++) {
                now.add(seconds(home, ProcessBuilder.Redirect.DISCARD, "analyze", file.toString()));
                if (release != null) {
                    released.add(seconds(release, ProcessBuilder.Redirect.DISCARD, "analyze", file.toString()));
                }
            }
            Spread own = Spread.of(now.subList(1, now.size()), time -> time);
            printLine("analyze: %s s", own.text("%.2f"));
            if (release != null) {
                Spread before = Spread.of(released.subList(1, released.size()), time -> time);
                printLine("  the release: %s s; ratio %.2f", before.text("%.2f"), own.median() / before.median());
            }
        } finally {
            Files.delete(file);
        }
    }

    private static double seconds(Path home, ProcessBuilder.Redirect output, String... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder command =
                new ProcessBuilder(arguments).redirectOutput(output).redirectError(ProcessBuilder.Redirect.INHERIT);
        command.command().add(0, home.toAbsolutePath().resolve("wallflux").toString());
        long begun = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IllegalStateException(command.command() + " failed");
        }
        return (System.nanoTime() - begun) / 1e9;
    }
}
