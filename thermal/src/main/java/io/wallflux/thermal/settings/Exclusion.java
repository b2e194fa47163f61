package io.wallflux.thermal.settings;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Leaves readings out of every result, from one time to another. Both ends are included, and a null end is open.
 *
 * @param channel null for all of them
 */
public record Exclusion(
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Channel channel,
        @Nullable String note) {
    public Exclusion {
        if (from == null && to == null && channel == null) {
            throw new IllegalArgumentException(
                    "An exclusion needs from, to or a channel; without any it leaves nothing");
        }
        Checks.span("An exclusion", from, to);
        Checks.note(note);
    }

    public boolean concerns(Channel other) {
        return channel == null || channel == other;
    }
}
