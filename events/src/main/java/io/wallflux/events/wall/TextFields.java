package io.wallflux.events.wall;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The texts in a definition. Each message names the field. */
final class TextFields {
    private static final Pattern DURATION = Pattern.compile("([0-9]{1,7}) ?(s|m|min|h|d)");

    private TextFields() {}

    /** One line of bounded length; an empty text counts as none. */
    static @Nullable String checked(String field, @Nullable String text, int longest) {
        if (text == null || text.isEmpty()) {
            return null;
        }
        if (text.length() > longest) {
            throw new IllegalArgumentException(
                    field + " may have " + longest + " characters at most, not " + text.length());
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(field + " may not hold line breaks or other control characters");
        }
        return text;
    }

    static Duration duration(String field, @Nullable String text) {
        Matcher parts = DURATION.matcher(String.valueOf(text));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    field + " must be a whole number and a unit, such as 30s, 5m, 2h or 7d, not '" + text + "'");
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "s" -> ChronoUnit.SECONDS;
            case "h" -> ChronoUnit.HOURS;
            case "d" -> ChronoUnit.DAYS;
            default -> ChronoUnit.MINUTES;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }

    static Duration duration(String field, String text, String shortest, String longest) {
        Duration value = duration(field, text);
        if (value.compareTo(duration(field, shortest)) < 0 || value.compareTo(duration(field, longest)) > 0) {
            throw new IllegalArgumentException(
                    field + " must be from " + shortest + " to " + longest + ", not " + text);
        }
        return value;
    }
}
