package io.wallflux.dashboard.fleet;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.estate.EstateInputs;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The part of a wall's newest posterior that the fleet's queries need.
 *
 * @param time the end of its window; null before the first
 * @param u with {@code r}, the better of the window's and the long run's
 * @param source which of those it is; null before the first posterior, and in a row that release 0.1.0 stored
 */
public record WallResult(
        WallStatus status,
        @Nullable Instant time,
        Estimate u,
        Estimate r,
        Estimate c,
        BestEstimate.@Nullable Source source,
        Estimate windowU,
        Estimate windowR,
        @Nullable MeasuredU measuredU,
        @Nullable Double degreeDays) {
    public static final WallResult NONE = new WallResult(
            WallStatus.WAITING,
            null,
            Estimate.UNKNOWN,
            Estimate.UNKNOWN,
            Estimate.UNKNOWN,
            null,
            Estimate.UNKNOWN,
            Estimate.UNKNOWN,
            null,
            null);

    public WallResult {
        // Rows of release 0.1.0 have only the window's. Other rows then share them too, which saves memory.
        if (source != BestEstimate.Source.LONG_RUN) {
            windowU = u;
            windowR = r;
        }
    }

    public static WallResult of(PosteriorEvent posterior) {
        BestEstimate best = EstateInputs.best(posterior);
        return new WallResult(
                WallStatus.of(posterior.status()),
                posterior.window().end(),
                best.u(),
                best.r(),
                posterior.c(),
                best.source(),
                posterior.u(),
                posterior.r(),
                EstateInputs.measuredU(posterior),
                posterior.degreeDays());
    }
}
