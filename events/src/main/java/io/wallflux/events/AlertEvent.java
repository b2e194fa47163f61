package io.wallflux.events;

import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert being raised or cleared. The wall, the kind and the channel together name it.
 *
 * @param time in the wall's data
 * @param kind in lower case with hyphens, such as {@code resistance-changed}; later versions may add kinds
 * @param channel the sensor that it is about, if any
 * @param change its size as a signed fraction, if it has one
 * @param since when it likely began, if that is known
 */
public record AlertEvent(
        int schema,
        String wall,
        Instant time,
        String kind,
        State state,
        String message,
        @Nullable Channel channel,
        @Nullable Double change,
        @Nullable Instant since)
        implements Event {
    public AlertEvent {
        RequiredFields.check(schema, wall, time, kind, state, message);
    }

    public static AlertEvent of(String wall, Alert alert) {
        State state = alert.raised() ? State.RAISED : State.CLEARED;
        return new AlertEvent(
                SCHEMA,
                wall,
                alert.time(),
                alert.kind().key(),
                state,
                alert.message(),
                alert.channel(),
                alert.change(),
                alert.since());
    }

    /** Whether the alert begins or ends. */
    public enum State {
        RAISED,
        CLEARED
    }
}
