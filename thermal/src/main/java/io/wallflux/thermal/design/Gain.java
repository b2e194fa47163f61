package io.wallflux.thermal.design;

import io.wallflux.thermal.series.Span;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's information gain so far, and whether to go on.
 *
 * @param nats from prior to posterior; null if nothing could be fitted
 * @param natsPerDay how fast the gain grows at the end of the window
 * @param byDuration the gain of ever longer beginnings of the window
 */
public record Gain(
        Span window,
        @Nullable Double nats,
        @Nullable Double natsPerDay,
        List<Point> byDuration,
        List<Cycle> cycles,
        Advice advice) {
    /**
     * The state of knowledge after some hours.
     *
     * @param precision the half-width of U's 95 % interval, as a fraction; null while it is unbounded
     */
    public record Point(double hours, double nats, @Nullable Double precision) {}

    /**
     * One cycle of the outside temperature, and the gain from it alone.
     *
     * @param amplitude half the difference between its highest and lowest temperature, K
     */
    public record Cycle(
            Instant start,
            Instant end,
            double hours,
            double amplitude,
            @Nullable Double nats) {}

    /**
     * Whether to take the sensors down.
     *
     * @param hoursRemaining zero to stop; null if waiting in such weather is not expected to reach the target
     */
    public record Advice(Action action, @Nullable Double hoursRemaining, String reason) {}

    /** What to do. */
    public enum Action {
        CONTINUE,
        STOP
    }
}
