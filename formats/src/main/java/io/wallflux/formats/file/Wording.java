package io.wallflux.formats.file;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.regex.Pattern;

/** Puts a file's own text into messages: short, on one line, and with nothing that steers a terminal. */
final class Wording {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");
    private static final int LONGEST = 80;
    private static final int MOST_LISTED = 30;

    private Wording() {}

    static String clip(String text) {
        String start = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return UNPRINTABLE.matcher(start).replaceAll(" ");
    }

    static String quote(String text) {
        return "'" + clip(text) + "'";
    }

    static String list(Collection<String> items) {
        String shown = items.stream().limit(MOST_LISTED).collect(joining(", "));
        return items.size() > MOST_LISTED ? shown + " and " + (items.size() - MOST_LISTED) + " more" : shown;
    }

    /** An option as it can be pasted into a shell. */
    static String flag(ReadOption option, String value) {
        String word = value.matches("[\\w=+:./,-]+") ? value : "'" + clip(value).replace("'", "'\\''") + "'";
        return "--" + option.key() + " " + word;
    }

    static String duration(long millis) {
        long seconds = Math.round(millis / 1000.0);
        if (seconds < 120) {
            return seconds + " s";
        }
        if (seconds < 3 * 3600) {
            return Math.round(seconds / 60.0) + " min";
        }
        return seconds < 3 * 86_400 ? Math.round(seconds / 3600.0) + " h" : Math.round(seconds / 86_400.0) + " days";
    }

    /** A reading of a clock, given as milliseconds since the clock showed the start of 1970. */
    static LocalDateTime local(long millis) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    }
}
