package io.wallflux.benchmarks.speed;

import io.wallflux.thermal.simulation.Build;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** One complete update of a 7-day window, as the mean over several walls of a build. */
@State(Scope.Thread)
public class UpdateBenchmark {
    private static final int WALLS = 4;

    @Param("solid-brick")
    public String build = "";

    @Param("false")
    public boolean airProbes;

    private SimulatedCampaigns campaigns = new SimulatedCampaigns(List.of());

    @Setup
    public void simulate() {
        List<Build> builds =
                Build.LAYERED.stream().filter(each -> each.key().equals(build)).toList();
        campaigns = airProbes ? SimulatedCampaigns.outdoors(builds, WALLS, 7) : SimulatedCampaigns.of(builds, WALLS, 7);
    }

    @Benchmark
    @OperationsPerInvocation(WALLS)
    @Warmup(iterations = 6, time = 1)
    @Measurement(iterations = 4, time = 1)
    public void update(Blackhole sink) {
        campaigns.update(sink);
    }
}
