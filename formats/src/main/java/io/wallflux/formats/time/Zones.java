package io.wallflux.formats.time;

import static java.util.Map.entry;

import io.wallflux.formats.text.MessageText;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time zones as users and files name them. */
public final class Zones {
    private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([+-]) ?(\\d\\d?)(?::?(\\d\\d))?");
    private static final Pattern IN_TEXT = Pattern.compile(
            "(?<![A-Za-z])(?:(?i:UTC|GMT) ?[+-] ?\\d\\d?(?::?\\d\\d)?|[A-Z][a-z]+/[A-Z][\\w/-]+|[A-Z]{3,4}(?:/[A-Z]{3,4})?|(?i:utc|gmt)"
                    + "|(?<!\\d)[+-]\\d\\d:?\\d\\d)(?![A-Za-z])");
    private static final Map<String, Integer> HOURS = Map.ofEntries(
            entry("Z", 0),
            entry("UTC", 0),
            entry("UT", 0),
            entry("GMT", 0),
            entry("WET", 0),
            entry("BST", 1),
            entry("WEST", 1),
            entry("CET", 1),
            entry("MEZ", 1),
            entry("CEST", 2),
            entry("MESZ", 2),
            entry("EET", 2),
            entry("EEST", 3),
            entry("EDT", -4),
            entry("EST", -5),
            entry("CDT", -5),
            entry("CST", -6),
            entry("MDT", -6),
            entry("MST", -7),
            entry("PDT", -7),
            entry("PST", -8),
            entry("JST", 9),
            entry("KST", 9),
            entry("AEST", 10),
            entry("AEDT", 11),
            entry("NZST", 12),
            entry("NZDT", 13));
    private static final List<String> SHARED = List.of("BST", "CST", "CDT", "EST", "EDT", "MST", "PST");
    /** A zone for each common rule of daylight saving, by its names in winter and summer. */
    private static final Map<String, String> SEASONAL = Map.ofEntries(
            entry("GMT/BST", "Europe/London"),
            entry("WET/WEST", "Europe/Lisbon"),
            entry("CET/CEST", "Europe/Berlin"),
            entry("MEZ/MESZ", "Europe/Berlin"),
            entry("EET/EEST", "Europe/Helsinki"),
            entry("EST/EDT", "America/New_York"),
            entry("CST/CDT", "America/Chicago"),
            entry("MST/MDT", "America/Denver"),
            entry("PST/PDT", "America/Los_Angeles"),
            entry("AEST/AEDT", "Australia/Sydney"),
            entry("NZST/NZDT", "Pacific/Auckland"));

    private Zones() {}

    /** The offset written as {@code +01:00}, {@code GMT-4} or an abbreviation, in capitals; null if it is none. */
    public static @Nullable ZoneOffset offset(String text) {
        Integer hours = HOURS.get(text);
        if (hours != null) {
            return ZoneOffset.ofHours(hours);
        }
        Matcher parts = OFFSET.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int hour = Integer.parseInt(parts.group(2));
        int minute = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        int sign = parts.group(1).equals("-") ? -1 : 1;
        // No zone is more than 14 hours from UTC.
        return hour > 14 || minute > 59 ? null : ZoneOffset.ofHoursMinutes(sign * hour, sign * minute);
    }

    /** Whether this is an unknown name, or one such as CST that stands for other offsets in other countries. */
    public static boolean isUncertain(String text) {
        return HOURS.containsKey(text) ? SHARED.contains(text) : Character.isLetter(text.charAt(text.length() - 1));
    }

    /** The zone with this name, offset or abbreviation, in any letter case; null if there is none. */
    public static @Nullable ZoneId named(String text) {
        String capitals = text.toUpperCase(Locale.ROOT);
        ZoneOffset offset = offset(capitals);
        if (offset != null) {
            return offset;
        }
        String id = SEASONAL.getOrDefault(
                capitals, SEASONAL.getOrDefault(capitals.replaceFirst("(.*)/(.*)", "$2/$1"), text));
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(id::equalsIgnoreCase)
                    .findFirst()
                    .orElse(id));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The zone that a heading mentions, a region before an offset; null if there is none. */
    public static @Nullable ZoneId mentionedIn(String heading) {
        ZoneId found = null;
        for (Matcher words = IN_TEXT.matcher(MessageText.clip(heading).replace('−', '-')); words.find(); ) {
            ZoneId zone = named(words.group());
            if (zone != null && (found == null || !(zone instanceof ZoneOffset))) {
                found = zone;
            }
        }
        return found;
    }

    /** Common zones whose clocks skip, or repeat, this local time. */
    public static List<String> changingAt(long local, boolean skipped) {
        return Stream.of(
                        "Europe/London",
                        "Europe/Berlin",
                        "Europe/Helsinki",
                        "America/New_York",
                        "America/Santiago",
                        "Australia/Sydney",
                        "Pacific/Auckland")
                .filter(id -> {
                    ZoneOffsetTransition change = ZoneId.of(id).getRules().getTransition(ParsedTime.toLocal(local));
                    return change != null && change.isGap() == skipped;
                })
                .toList();
    }

    public static String name(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }
}
