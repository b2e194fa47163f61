package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The estimate pooled over all the data since the wall last changed.
 *
 * @param since the last change, or else the start of the data
 * @param days how much data it rests on; gaps and mild weather do not count
 * @param r surface to surface, m²K/W
 * @param u air to air, W/m²K
 * @param budget of U, with the same sources as a posterior's
 */
public record LongRun(Instant since, double days, Estimate r, Estimate u, List<Contribution> budget) {
    /** Events of release 0.1.0 have no budget. */
    public LongRun(Instant since, double days, Estimate r, Estimate u, @Nullable List<Contribution> budget) {
        this.since = since;
        this.days = days;
        this.r = r;
        this.u = u;
        this.budget = budget == null ? List.of() : List.copyOf(budget);
    }
}
