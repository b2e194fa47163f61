package io.wallflux.benchmarks.speed;

import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.sampling.Metropolis;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.sampling.Schedule;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The paper's marginal likelihood of the twin's 1380 blocks, through the density that {@code analyze --mcmc} samples. */
@State(Scope.Thread)
public class LikelihoodBenchmark {
    static final int CHAIN_STEPS = 101_000;

    private static final Settings SETTINGS = Settings.builder()
            .method(Method.PAPER)
            .fluxNoise(0.66)
            .temperatureNoise(0.01)
            .build();

    private final SplittableRandom random = new SplittableRandom(1);
    private final Window window;
    private final Fit fit;
    private final Density density;

    public LikelihoodBenchmark() {
        window = Preparation.prepare(twin(), SETTINGS);
        fit = Inference.fit(window, SETTINGS);
        density = density();
    }

    /** Every call has new parameters, so the modes are set up again and the gain settles again. */
    @Benchmark
    @Warmup(iterations = 3, time = 1)
    @Measurement(iterations = 5, time = 1)
    public double evaluation() {
        return density.logDensity(
                new double[] {random.nextDouble(0.29, 0.33), random.nextDouble(3e5, 3.4e5), random.nextDouble(10, 14)});
    }

    /** The paper's whole chain with its summaries, held to one core. */
    @Benchmark
    @Warmup(iterations = 1, time = 1)
    @Measurement(iterations = 3, time = 1)
    public Sample chain() throws InterruptedException, ExecutionException {
        ForkJoinPool oneCore = new ForkJoinPool(1);
        try {
            return oneCore.submit(() -> Metropolis.run(this::density, Schedule.of(CHAIN_STEPS, 1), fraction -> {}))
                    .get();
        } finally {
            oneCore.shutdown();
        }
    }

    private static Readings twin() {
        try {
            return new LoggerReader(ReadOptions.NONE, Instant.now())
                    .readAll(List.of(PythonBaseline.file("chamber-raw.csv")))
                    .readings();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Density density() {
        return Inference.estimator(Method.PAPER).density(window, SETTINGS, fit);
    }
}
