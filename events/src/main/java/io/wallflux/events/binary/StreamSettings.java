package io.wallflux.events.binary;

import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a wall's definition that the stream needs. It travels with the data.
 *
 * @param window the length to which the window grows before it rolls
 * @param every how much of the wall's time passes between the windows of a live wall
 * @param designU the U that the wall was designed to, W/m²K
 */
public record StreamSettings(
        Settings settings,
        Duration window,
        Duration every,
        @Nullable Double designU) {
    /** The longest window. */
    public static final Duration LONGEST = Duration.ofDays(30);

    /** Those of a wall that was never defined. */
    public static final StreamSettings DEFAULTS =
            new StreamSettings(Settings.DEFAULTS, Duration.ofDays(7), Duration.ofHours(1), null);

    public StreamSettings {
        Objects.requireNonNull(settings, "settings");
        for (Duration length : List.of(window, every)) {
            if (length.toSeconds() < 1 || length.compareTo(LONGEST) > 0) {
                throw new IllegalArgumentException(
                        "A window and the time between windows must be from 1 s to 30 days, not " + length);
            }
        }
    }

    /** The window's length, shortened where the step is so fine that it would pass the limit on blocks. */
    public Duration longestWindow() {
        Duration step = settings.step();
        return step == null ? window : Collections.min(List.of(window, step.multipliedBy(WindowMessage.MOST_BLOCKS)));
    }
}
