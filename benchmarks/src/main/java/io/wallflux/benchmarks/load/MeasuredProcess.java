package io.wallflux.benchmarks.load;

import io.wallflux.cli.local.ProcessFactory;
import io.wallflux.cli.local.SupervisedProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** One process of a run, and what can be measured of it. Memory is read from Linux's /proc. */
record MeasuredProcess(SupervisedProcess supervised, int port) {
    private static final int TIMEOUT_MILLIS = 20_000;

    String name() {
        return supervised.name();
    }

    /** The sum of a Prometheus metric over its labels. */
    double metric(String metric) throws IOException {
        return get("/q/metrics")
                .lines()
                .filter(line -> line.startsWith(metric + " ") || line.startsWith(metric + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    double cpuSeconds() {
        ProcessHandle.Info info = supervised.handle().info();
        return info.totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
    }

    /** The most memory that the process has held at any time, in MB; NaN where the system does not tell. */
    double peakMegabytes() throws IOException {
        Path status = Path.of("/proc/" + supervised.handle().pid() + "/status");
        return !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                        .sum();
    }

    void requireAlive() throws IOException {
        if (!supervised.isAlive()) {
            throw new IllegalStateException(name() + " has ended. The end of its log:\n" + supervised.logTail());
        }
    }

    /** The body of a reply; throws for an error's status. */
    String get(String path) throws IOException {
        try (InputStream body =
                ProcessFactory.connect(port, path, TIMEOUT_MILLIS).getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
