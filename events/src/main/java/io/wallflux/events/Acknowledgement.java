package io.wallflux.events;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Says that someone has seen an alert. The wall, the kind, the channel and the alert's time together name the alert, so
 * one that is raised again is not acknowledged.
 *
 * @param time when it was acknowledged, by the system's clock
 * @param alertTime the {@code time} of the event that raised the alert
 * @param by the caller's name, where access is controlled
 */
public record Acknowledgement(
        int schema,
        String wall,
        Instant time,
        String kind,
        @Nullable Channel channel,
        Instant alertTime,
        @Nullable String note,
        @Nullable String by)
        implements Event {
    public Acknowledgement {
        RequiredFields.check(schema, wall, time, kind, alertTime);
    }
}
