package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times in messages: ISO 8601, or a count since 1970. Results are in milliseconds since 1970. */
final class PayloadTimes {
    private static final Pattern ZONELESS = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]+");

    private PayloadTimes() {}

    /**
     * Reads a time.
     *
     * @param zone for a time that states none
     * @param arrival settles the hour that occurs twice when clocks go back
     */
    static long of(JsonNode time, @Nullable ZoneId zone, long arrival) throws BadRecordException {
        if (time.isNumber()) {
            return ofCount(time.doubleValue());
        }
        String text = time.isTextual() ? time.textValue() : time.toString();
        ParsedTime parsed = TimeParser.parseIso(text);
        if (parsed == null) {
            if (PayloadValues.isDecimal(text)) {
                return ofCount(Double.parseDouble(text));
            }
            throw notATime(text);
        }
        long localMillis = parsed.local(DateOrder.YMD);
        String offset = parsed.zone();
        if (offset != null) {
            try {
                return localMillis
                        - 1000L * ZoneOffset.of(offset.toUpperCase(Locale.ROOT)).getTotalSeconds();
            } catch (DateTimeException e) {
                throw notATime(text);
            }
        }
        if (zone == null) {
            throw new BadRecordException(
                    RefusalReason.BAD_TIME,
                    "The time " + MessageText.quote(text)
                            + " states no zone: end it with Z or an offset, or give its sensor a zone");
        }
        ZonedDateTime local = ParsedTime.toLocal(localMillis).atZone(zone);
        long earlier = local.withEarlierOffsetAtOverlap().toInstant().toEpochMilli();
        long later = local.withLaterOffsetAtOverlap().toInstant().toEpochMilli();
        return Math.abs(later - arrival) < Math.abs(earlier - arrival) ? later : earlier;
    }

    static boolean isZoneless(JsonNode time) {
        return ZONELESS.matcher(time.asText()).matches();
    }

    private static BadRecordException notATime(String text) {
        return new BadRecordException(
                RefusalReason.BAD_TIME, MessageText.quote(text) + " is not a time such as 2026-01-12T09:30:00Z");
    }

    private static long ofCount(double count) throws BadRecordException {
        if (!Double.isFinite(count)) {
            throw new BadRecordException(RefusalReason.BAD_TIME, "The time is " + count);
        }
        return Math.round(count / Math.pow(10, TimeParser.subsecondDigits(count)) * 1000);
    }
}
