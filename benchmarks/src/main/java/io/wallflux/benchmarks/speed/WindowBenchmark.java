package io.wallflux.benchmarks.speed;

import io.wallflux.thermal.simulation.Build;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** One complete update of a wall of each build, on a window and on one ten times as long. */
@State(Scope.Thread)
public class WindowBenchmark {
    @Param({"3", "30"})
    public int days;

    private SimulatedCampaigns campaigns = new SimulatedCampaigns(List.of());

    @Setup
    public void simulate() {
        campaigns = SimulatedCampaigns.of(Build.LAYERED, 1, days);
    }

    @Benchmark
    @Warmup(iterations = 4, time = 2)
    @Measurement(iterations = 4, time = 2)
    public void update(Blackhole sink) {
        campaigns.update(sink);
    }
}
