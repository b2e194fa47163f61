package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An alert being raised or cleared. The kind and the channel together name it.
 *
 * @param time in the wall's data
 * @param raised false when it is cleared
 * @param channel the sensor that it is about, if any
 * @param change its size as a signed fraction, if it has one
 * @param since when it likely began, if that is known
 */
public record Alert(
        Instant time,
        Kind kind,
        boolean raised,
        String message,
        @Nullable Channel channel,
        @Nullable Double change,
        @Nullable Instant since) {
    /** What an alert is about. */
    public enum Kind {
        RESISTANCE_CHANGED,
        WORSE_THAN_DESIGN,
        CONVERGED,
        SENSOR_SILENT,
        SENSOR_STUCK,
        SENSOR_REVERSED;

        /** The name in events, such as {@code resistance-changed}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
