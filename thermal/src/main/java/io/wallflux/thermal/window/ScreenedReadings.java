package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Screening;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stored readings after their amendments and the screening. Every result starts from these.
 *
 * @param amended without the excluded ones, and corrected; with the weather, and with faulty readings
 * @param settings the wall's, with a hold for each channel that was seen to report only on change
 * @param change the declared change from which the readings are used, if there is one
 */
record ScreenedReadings(
        Readings amended,
        Screening screening,
        Settings settings,
        @Nullable Instant change) {
    /**
     * Those since the last declared change that has readings at or after it.
     *
     * @throws IllegalArgumentException if none of the wall's are left, or they span more than 5 years
     */
    static ScreenedReadings sinceLastChange(Readings stored, Settings settings) {
        Readings included = AmendedReadings.included(stored, settings.amendments());
        if (included.withoutWeather().isEmpty() && !stored.withoutWeather().isEmpty()) {
            Readings wall = stored.withoutWeather();
            throw new IllegalArgumentException("Every reading of the wall, from " + wall.first() + " to " + wall.last()
                    + ", is excluded. Shorten or remove an exclusion.");
        }
        Instant change = AmendedReadings.lastChange(included, settings.amendments());
        return of(change == null ? included : AmendedReadings.since(included, change), settings, change);
    }

    /** Screens readings of which the excluded ones have been left out. */
    static ScreenedReadings of(Readings included, Settings settings, @Nullable Instant change) {
        Averaging.requirePlausibleSpan(included);
        Readings amended = AmendedReadings.corrected(included, settings.amendments());
        Screening screening = Screening.of(amended, settings);
        Map<Channel, Duration> hold = new EnumMap<>(Channel.class);
        hold.putAll(screening.inferredHold());
        hold.putAll(settings.hold());
        return new ScreenedReadings(
                amended, screening, settings.toBuilder().hold(hold).build(), change);
    }

    /** The wall's own sound readings. */
    Readings kept() {
        return screening.readings();
    }

    /** From the block of the wall's first reading to that of its last, faulty ones included. */
    Span span(int stepSeconds) {
        return Averaging.spanOf(amended.withoutWeather(), stepSeconds);
    }
}
