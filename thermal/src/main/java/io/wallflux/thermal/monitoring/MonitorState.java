package io.wallflux.thermal.monitoring;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Monitor} has published of one wall. It is stored as JSON, so the names of its components never change.
 *
 * @param newest the end of the newest window, in seconds since 1970
 * @param announced the hour up to which the history's alerts have been published
 * @param amended whether the past has changed since the newest window
 * @param changeAlert the open {@code resistance-changed}, as it was published
 */
public record MonitorState(
        long newest,
        long announced,
        boolean amended,
        Findings findings,
        @Nullable Alert changeAlert,
        SensorAlerts.State sensors,
        ResultAlerts.State results) {
    /** Before the first window. */
    public static final MonitorState EMPTY = new MonitorState(
            Long.MIN_VALUE,
            Long.MIN_VALUE,
            false,
            Findings.NONE,
            null,
            SensorAlerts.State.NONE,
            ResultAlerts.State.NONE);

    public MonitorState {
        Objects.requireNonNull(findings, "findings");
        Objects.requireNonNull(sensors, "sensors");
        Objects.requireNonNull(results, "results");
    }
}
