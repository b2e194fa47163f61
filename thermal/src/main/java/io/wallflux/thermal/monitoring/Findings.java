package io.wallflux.thermal.monitoring;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a wall's history says at its end.
 *
 * @param changes the last few, oldest first
 * @param degreeDays between the inside and the outside air in the last year, K·day
 * @param changeAlert the open {@code resistance-changed}
 * @param designAlert the last {@code worse-than-design} that the long-run estimate raised or cleared
 */
public record Findings(
        @Nullable LongRun longRun,
        List<RecordedChange> changes,
        @Nullable SuspectedChange suspected,
        @Nullable Double degreeDays,
        @Nullable Alert changeAlert,
        @Nullable Alert designAlert) {
    public static final Findings NONE = new Findings(null, List.of(), null, null, null, null);

    /** The time from which the wall is measured anew; null if it has not changed. */
    public @Nullable Instant lastChange() {
        return changes.isEmpty() ? null : changes.get(changes.size() - 1).time();
    }
}
