package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.forcing.SiteGuess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that follows from a wall's hourly history up to an hour. Its size does not grow with that history. It is
 * stored as JSON, so the names of its components, and of theirs, never change.
 *
 * @param changes the last few, oldest first; the newest lacks its {@code after}
 * @param changeAlert the open {@code resistance-changed}
 * @param designAlert the last {@code worse-than-design} that the long-run estimate raised or cleared
 */
public record Checkpoint(
        long hour,
        Period period,
        List<RecordedChange> changes,
        @Nullable ChangeAlert changeAlert,
        @Nullable Alert designAlert,
        DegreeDays degreeDays,
        SiteGuess site) {
    /** Before a wall's first week. */
    public static Checkpoint before(long week) {
        long hour = week * Hours.WEEK;
        return new Checkpoint(hour, Period.startingAt(hour), List.of(), null, null, DegreeDays.NONE, SiteGuess.NONE);
    }
}
