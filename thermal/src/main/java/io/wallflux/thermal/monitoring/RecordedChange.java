package io.wallflux.thermal.monitoring;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A time from which a wall is measured anew.
 *
 * @param note the user's, on a declared change
 * @param before the long-run estimate from the previous change up to this one; null if there were too few data
 * @param after the same from this change up to the next, or to the present
 */
public record RecordedChange(
        Instant time,
        Source source,
        @Nullable String note,
        @Nullable LongRun before,
        @Nullable LongRun after) {
    /** How the change is known. */
    public enum Source {
        /** From the wall's settings. */
        DECLARED,
        /** By the monitor. */
        DETECTED,
        /** A sensor or its conversion changed, and not the wall. */
        SENSOR
    }
}
