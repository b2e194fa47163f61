package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.Savings;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a change in a wall did.
 *
 * @param before with {@code after}, the long-run U on either side, W/m²K
 * @param uSaving the one less the other; negative if the wall got worse
 * @param saving the same over the wall's area, W/K
 */
public record ChangeSaving(
        Instant time,
        RecordedChange.Source source,
        @Nullable String note,
        Estimate before,
        Estimate after,
        Estimate uSaving,
        Estimate saving,
        @Nullable YearlyHeat yearly) {
    /** One for each of a posterior's changes, oldest first. */
    public static List<ChangeSaving> of(PosteriorEvent posterior, EstateWall wall, YearlyRates rates) {
        return posterior.changes().stream()
                .map(change -> {
                    Estimate perArea = Savings.ofChange(change);
                    Estimate saving = wall.overArea(perArea);
                    return new ChangeSaving(
                            change.time(),
                            change.source(),
                            change.note(),
                            u(change.before()),
                            u(change.after()),
                            perArea,
                            saving,
                            rates.of(wall, saving));
                })
                .toList();
    }

    private static Estimate u(@Nullable LongRun longRun) {
        return longRun == null ? Estimate.UNKNOWN : longRun.u();
    }
}
