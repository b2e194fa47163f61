package io.wallflux.thermal.estate;

import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.series.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The better of a window's and the long run's U, with the R and the budget that go with it.
 *
 * @param u without a value only if neither has one
 */
public record BestEstimate(Source source, Estimate u, Estimate r, List<Contribution> budget) {
    /** Which data an estimate rests on. */
    public enum Source {
        WINDOW,
        LONG_RUN
    }

    public static BestEstimate ofWindow(Estimate u, Estimate r, List<Contribution> budget) {
        return new BestEstimate(Source.WINDOW, u, r, budget);
    }

    /**
     * Whichever of this and the long run has the narrower total interval, as a ratio. A window with a whole block from
     * before the wall last changed describes two walls, so it gives way however narrow it is.
     */
    public BestEstimate orLongRun(@Nullable LongRun longRun, Span window, List<RecordedChange> changes) {
        if (longRun == null || longRun.u().value() == null) {
            return this;
        }
        boolean spansChange = changes.stream().anyMatch(change -> !change.time().isBefore(window.timeOf(1)));
        return spansChange || totalWidth(longRun.u()) <= totalWidth(u)
                ? new BestEstimate(Source.LONG_RUN, longRun.u(), longRun.r(), longRun.budget())
                : this;
    }

    private static double totalWidth(Estimate u) {
        return u.value() == null || u.totalLow() == null || u.totalHigh() == null || u.totalLow() <= 0
                ? Double.POSITIVE_INFINITY
                : u.totalHigh() / u.totalLow();
    }
}
