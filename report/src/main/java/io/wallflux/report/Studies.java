package io.wallflux.report;

import io.wallflux.thermal.paper.BoundaryComparison;
import io.wallflux.thermal.paper.GridConvergence;
import io.wallflux.thermal.paper.ProfileComparison;
import io.wallflux.thermal.paper.Subsampling;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.window.StepChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Further analyses of a window. One that was not asked for, or could not be run, is null.
 *
 * @param step the comparison of block lengths
 * @param noise the test for white noise at the window's own block length
 * @param notRun those that were asked for and could not be run
 */
public record Studies(
        @Nullable Sample mcmc,
        @Nullable BoundaryComparison boundaries,
        @Nullable StepChoice step,
        StepChoice.@Nullable Candidate noise,
        @Nullable ProfileComparison profiles,
        @Nullable FluxCheck prediction,
        @Nullable GridConvergence grid,
        @Nullable List<Subsampling> subsampling,
        List<NotRun> notRun) {
    public static final Studies NONE = new Studies(null, null, null, null, null, null, null, null, List.of());

    /** A study by its name, and why it has no result. */
    public record NotRun(String study, String reason) {}
}
