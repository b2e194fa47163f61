package io.wallflux.notify.mqtt;

import io.wallflux.events.Event;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.estate.EstateInputs;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A wall's retained message. It is flat, since Home Assistant shows each field as an attribute.
 *
 * @param u the best estimate, W/m²K, with its two intervals
 * @param status the newest posterior's
 * @param time where that posterior's window ends
 */
record RetainedState(
        int schema,
        String type,
        @Nullable Double u,
        @Nullable Double low,
        @Nullable Double high,
        @Nullable Double totalLow,
        @Nullable Double totalHigh,
        BestEstimate.@Nullable Source source,
        @Nullable Status status,
        @Nullable Instant time) {
    private static final String TYPE = "wall-state";

    /** Of a wall that has no posterior yet. */
    static final RetainedState NONE =
            new RetainedState(Event.SCHEMA, TYPE, null, null, null, null, null, null, null, null);

    static RetainedState of(PosteriorEvent posterior) {
        BestEstimate best = EstateInputs.best(posterior);
        Estimate u = best.u();
        return new RetainedState(
                Event.SCHEMA,
                TYPE,
                u.value(),
                u.low(),
                u.high(),
                u.totalLow(),
                u.totalHigh(),
                best.source(),
                posterior.status(),
                posterior.window().end());
    }
}
