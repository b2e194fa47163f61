package io.wallflux.formats.text;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.regex.Pattern;

/** Puts text from a file or a payload into messages: short, on one line and without control characters. */
public final class MessageText {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");
    private static final int MAX_LENGTH = 80; // A line of a terminal.
    private static final int MAX_LISTED = 30; // More columns than most loggers have.

    private MessageText() {}

    public static String clip(String text) {
        String start = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
        return UNPRINTABLE.matcher(start).replaceAll(" ");
    }

    public static String quote(String text) {
        return "'" + clip(text) + "'";
    }

    public static String list(Collection<String> items) {
        String shown = items.stream().limit(MAX_LISTED).collect(joining(", "));
        return items.size() > MAX_LISTED ? shown + " and " + (items.size() - MAX_LISTED) + " more" : shown;
    }

    public static String duration(long millis) {
        long seconds = Math.round(millis / 1000.0);
        if (seconds < 120) {
            return seconds + " s";
        }
        if (seconds < 3 * 3600) {
            return Math.round(seconds / 60.0) + " min";
        }
        return seconds < 3 * 86_400 ? Math.round(seconds / 3600.0) + " h" : Math.round(seconds / 86_400.0) + " days";
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
