package io.wallflux.events;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.monitoring.SuspectedChange;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Posterior} as it is published.
 *
 * @param longRun the estimate pooled since the wall last changed; null outside the stream, and until there is one
 * @param changes the last few times from which the wall was measured anew, oldest first; empty outside the stream
 * @param degreeDays the last year's sum of the positive daily means of inside less outside air, K·day; null until there is a year
 */
public record PosteriorEvent(
        int schema,
        String wall,
        Method method,
        Model model,
        Span window,
        Status status,
        String reason,
        Estimate r,
        Estimate u,
        Estimate c,
        @Nullable Double correlation,
        @Nullable Double informationGain,
        List<Contribution> budget,
        AverageResult iso9869,
        @Nullable Dynamics iso13786,
        List<Warning> warnings,
        List<Fault> faults,
        List<String> assumptions,
        @Nullable LongRun longRun,
        List<RecordedChange> changes,
        @Nullable SuspectedChange suspectedChange,
        @Nullable Double degreeDays)
        implements Event {
    public PosteriorEvent {
        RequiredFields.check(
                schema,
                wall,
                method,
                model,
                window,
                status,
                reason,
                r,
                u,
                c,
                budget,
                iso9869,
                warnings,
                faults,
                assumptions);
        // Events of release 0.1.0 have none.
        changes = List.copyOf(Objects.requireNonNullElse(changes, List.of()));
    }

    public static PosteriorEvent of(String wall, Posterior posterior, @Nullable LongRun longRun) {
        return of(wall, posterior, longRun, List.of(), null, null);
    }

    public static PosteriorEvent of(
            String wall,
            Posterior posterior,
            @Nullable LongRun longRun,
            List<RecordedChange> changes,
            @Nullable SuspectedChange suspectedChange,
            @Nullable Double degreeDays) {
        return new PosteriorEvent(
                SCHEMA,
                wall,
                posterior.method(),
                posterior.model(),
                posterior.window(),
                posterior.status(),
                posterior.reason(),
                posterior.r(),
                posterior.u(),
                posterior.c(),
                posterior.correlation(),
                posterior.informationGain(),
                posterior.budget(),
                posterior.iso9869(),
                posterior.iso13786(),
                posterior.warnings(),
                posterior.faults(),
                posterior.assumptions(),
                longRun,
                changes,
                suspectedChange,
                degreeDays);
    }
}
