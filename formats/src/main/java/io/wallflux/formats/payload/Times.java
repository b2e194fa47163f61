package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times in messages: ISO 8601, or a count since 1970. Results are in milliseconds since 1970. */
final class Times {
    private static final String PLAIN = "0000-00-00T00:00:00Z";
    private static final Pattern ZONELESS = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]+");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    /**
     * Reads a time.
     *
     * @param zone for a time that states none
     * @param arrival settles the hour that occurs twice when clocks go back
     */
    static long of(JsonNode time, @Nullable ZoneId zone, long arrival) throws Unusable {
        if (time.isNumber()) {
            return ofCount(time.doubleValue());
        }
        String text = time.isTextual() ? time.textValue() : time.toString();
        try {
            if (isPlain(text)) {
                return plain(text);
            }
            if (Numbers.isDecimal(text)) {
                return ofCount(Double.parseDouble(text));
            }
            TemporalAccessor parsed = ISO.parse(text.replace(' ', 'T'));
            if (parsed.isSupported(ChronoField.OFFSET_SECONDS)) {
                return OffsetDateTime.from(parsed).toInstant().toEpochMilli();
            }
            if (zone == null) {
                throw new Unusable(
                        Reason.BAD_TIME,
                        "The time " + Unusable.quoted(text)
                                + " states no zone: end it with Z or an offset, or give its sensor a zone");
            }
            ZonedDateTime local = LocalDateTime.from(parsed).atZone(zone);
            long earlier = local.withEarlierOffsetAtOverlap().toInstant().toEpochMilli();
            long later = local.withLaterOffsetAtOverlap().toInstant().toEpochMilli();
            return Math.abs(later - arrival) < Math.abs(earlier - arrival) ? later : earlier;
        } catch (DateTimeException | ArithmeticException e) {
            throw new Unusable(Reason.BAD_TIME, Unusable.quoted(text) + " is not a time such as 2026-01-12T09:30:00Z");
        }
    }

    static boolean isZoneless(JsonNode time) {
        return ZONELESS.matcher(time.asText()).matches();
    }

    /** Between 1980 and the year 5000, the size of a count tells seconds, milli-, micro- and nanoseconds apart. */
    private static long ofCount(double count) throws Unusable {
        if (!Double.isFinite(count)) {
            throw new Unusable(Reason.BAD_TIME, "The time is " + count);
        }
        double perSecond = count < 1e11 ? 1 : count < 1e14 ? 1e3 : count < 1e17 ? 1e6 : 1e9;
        return Math.round(count / perSecond * 1000);
    }

    /** The usual form is read by hand, since a formatter costs more than the rest of a reading. */
    private static boolean isPlain(String text) {
        if (text.length() != PLAIN.length()) {
            return false;
        }
        for (int i = 0; i < PLAIN.length(); i++) {
            char c = text.charAt(i);
            if (PLAIN.charAt(i) == '0' ? c < '0' || c > '9' : c != PLAIN.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static long plain(String text) {
        LocalDateTime time = LocalDateTime.of(
                100 * pair(text, 0) + pair(text, 2),
                pair(text, 5),
                pair(text, 8),
                pair(text, 11),
                pair(text, 14),
                pair(text, 17));
        return 1000 * time.toEpochSecond(ZoneOffset.UTC);
    }

    private static int pair(String text, int at) {
        return 10 * (text.charAt(at) - '0') + (text.charAt(at + 1) - '0');
    }
}
