package io.wallflux.benchmarks.speed;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * {@code ./wallflux bench speed [likelihood] [window]}: the kernels under JMH beside their Python baselines, one
 * after the other on one core each, with the ratios and their targets.
 */
public final class Speed {
    private static final List<String> PARTS = List.of("likelihood", "window");

    private Speed() {}

    private record Cost(double seconds, double bytes) {}

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        if (!PARTS.containsAll(parts)) {
            System.err.println("Usage: ./wallflux bench speed [" + String.join("] [", PARTS) + "]");
            System.exit(2);
        }
        System.out.println("Java " + Runtime.version() + " on " + System.getProperty("os.arch") + ", "
                + Runtime.getRuntime().availableProcessors() + " cores. All parts take about 2 minutes.");
        warnIfBusy();
        double dense = PythonBaseline.seconds("dense.py");
        print("dense.py, one likelihood", new Cost(dense, 0));
        if (parts.contains("likelihood")) {
            likelihood(dense);
        }
        if (parts.contains("window")) {
            window();
        }
        warnIfBusy();
    }

    private static void warnIfBusy() {
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        if (load > Runtime.getRuntime().availableProcessors()) {
            printLine("The load average is %.1f: other work is distorting these figures.", load);
        }
    }

    private static void likelihood(double dense) throws IOException, InterruptedException, RunnerException {
        double statsmodels = PythonBaseline.seconds("state_space.py");
        print("statsmodels, one likelihood", new Cost(statsmodels, 0));
        Cost evaluation = measure(options(LikelihoodBenchmark.class, "evaluation"));
        print("Wallflux, one likelihood", evaluation);
        atLeast("times as fast as dense.py", dense / evaluation.seconds, 10_000);
        atLeast("times as fast as statsmodels", statsmodels / evaluation.seconds, 100);
        Cost chain = measure(options(LikelihoodBenchmark.class, "chain"));
        print("Wallflux, a chain of 101,000 steps", chain);
        double step = chain.seconds / LikelihoodBenchmark.CHAIN_STEPS;
        atLeast("a step, times as fast as dense.py", dense / step, 10_000);
        atLeast("a step, times as fast as statsmodels", statsmodels / step, 100);
    }

    private static void window() throws RunnerException {
        Cost shorter = measure(options(WindowBenchmark.class, "update").param("days", "3"));
        print("3-day updates of the six builds", shorter);
        Cost longer = measure(options(WindowBenchmark.class, "update").param("days", "30"));
        print("30-day updates of the six builds", longer);
        atMost("times the time", longer.seconds / shorter.seconds, 12);
        atMost("times the memory allocated", longer.bytes / shorter.bytes, 12);
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark, String method) {
        return new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .jvmArgs(
                        "-XX:+UseSerialGC",
                        "-Xmx1g",
                        "-D" + PythonBaseline.HOME + "=" + System.getProperty(PythonBaseline.HOME, ""))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    /** The median of the iterations. The baselines are given their best time. */
    private static Cost measure(ChainedOptionsBuilder options) throws RunnerException {
        RunResult result = new Runner(options.build()).runSingle();
        return new Cost(
                result.getPrimaryResult().getStatistics().getPercentile(50),
                Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }

    private static void print(String what, Cost cost) {
        String allocated = cost.bytes > 0 ? String.format(Locale.ROOT, "  %,.0f kB allocated", cost.bytes / 1000) : "";
        printLine("%-42s %,12.4f ms%s", what, 1000 * cost.seconds, allocated);
    }

    private static void atLeast(String what, double ratio, int target) {
        printLine(
                "  %-40s %,12.0f     target at least %,d: %s", what, ratio, target, ratio >= target ? "met" : "MISSED");
    }

    private static void atMost(String what, double ratio, double target) {
        printLine("  %-40s %12.3f     target at most %s: %s", what, ratio, target, ratio <= target ? "met" : "MISSED");
    }
}
