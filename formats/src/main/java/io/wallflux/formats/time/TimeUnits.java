package io.wallflux.formats.time;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units in which a file counts elapsed time. */
public final class TimeUnits {
    private static final Map<Pattern, Double> MILLIS = Map.of(
            Pattern.compile("[uµμ]s|micros(econds?)?"), 1e-3,
            Pattern.compile("ms|msecs?|millis(econds?)?"), 1.0,
            Pattern.compile("s|secs?|seconds?|sek(unden?)?|secondes?"), 1e3,
            Pattern.compile("mins?|minutes?|minuten"), 6e4,
            Pattern.compile("h|hrs?|hours?|std|stunden?|heures?"), 3.6e6,
            Pattern.compile("d|days?|tage?|jours?"), 8.64e7);

    private TimeUnits() {}

    /** The milliseconds in a unit such as {@code s} or {@code Hours}; null if it is none. */
    public static @Nullable Double millis(String unit) {
        String word = unit.strip().toLowerCase(Locale.ROOT);
        return MILLIS.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(word).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }
}
