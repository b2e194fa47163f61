package io.wallflux.events;

import io.wallflux.thermal.design.Gain;
import io.wallflux.thermal.series.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Gain} as it is published. */
public record GainEvent(
        int schema,
        String wall,
        Span window,
        @Nullable Double nats,
        @Nullable Double natsPerDay,
        List<Gain.Point> byDuration,
        List<Gain.Cycle> cycles,
        Gain.Advice advice)
        implements Event {
    public GainEvent {
        RequiredFields.check(schema, wall, window, byDuration, cycles, advice);
    }

    public static GainEvent of(String wall, Gain gain) {
        return new GainEvent(
                SCHEMA,
                wall,
                gain.window(),
                gain.nats(),
                gain.natsPerDay(),
                gain.byDuration(),
                gain.cycles(),
                gain.advice());
    }
}
