package io.wallflux.thermal.settings;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Makes a channel's stored values count as scale × value + offset, in the channel's unit, from one time to another.
 * Both ends are included, and a null end is open.
 *
 * @param scale null for 1
 * @param offset null for 0
 */
public record Correction(
        Channel channel,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Double scale,
        @Nullable Double offset,
        @Nullable String note) {
    public Correction {
        Checks.given("A correction needs a channel", channel);
        Checks.span("A correction", from, to);
        Checks.note(note);
        if (scale != null) {
            Checks.within("The size of a correction's scale", Math.abs(scale), 1e-6, 1e6);
        }
        if (offset != null) {
            Checks.within("A correction's offset", offset, -1e6, 1e6);
        }
    }

    /** What a stored value counts as. */
    public double apply(double value) {
        return (scale == null ? 1 : scale) * value + (offset == null ? 0 : offset);
    }
}
