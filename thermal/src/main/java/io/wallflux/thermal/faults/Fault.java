package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;

/**
 * A sensor's fault within a window, whose readings are kept out of the fit.
 *
 * @param readings how many readings were left out; none for a silent channel
 * @param ongoing whether the fault lasts to the end of the window
 */
public record Fault(Channel channel, Kind kind, Instant start, Instant end, int readings, boolean ongoing) {
    /** What is wrong. */
    public enum Kind {
        SPIKE,
        STUCK,
        SILENT
    }
}
