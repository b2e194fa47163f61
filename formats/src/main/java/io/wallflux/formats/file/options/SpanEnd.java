package io.wallflux.formats.file.options;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An inclusive end of the span to read, or a file's start. Without an offset of its own it is on the file's clock. */
public record SpanEnd(LocalDateTime time, @Nullable ZoneOffset offset) {
    /** Reads an ISO 8601 time, or a date, which stands for the whole day. */
    static SpanEnd parse(ReadOption option, String text) {
        // In a URL's query an unescaped plus sign arrives as a space.
        String iso =
                text.toUpperCase(Locale.ROOT).replaceFirst("^(.{10}) ", "$1T").replaceFirst(" \\+?(?=\\d)", "+");
        try {
            if (option == ReadOption.START && iso.matches("\\d{4}")) {
                return new SpanEnd(LocalDate.parse(iso + "-01-01").atStartOfDay(), null);
            }
            if (iso.matches("\\d{4}-\\d\\d-\\d\\d")) {
                LocalTime time = option == ReadOption.TO ? LocalTime.MAX : LocalTime.MIN;
                return new SpanEnd(LocalDate.parse(iso).atTime(time), null);
            }
            if (iso.matches("\\d{4}-.*T.*[Z+-].*")) {
                OffsetDateTime time = OffsetDateTime.parse(iso.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
                return new SpanEnd(time.toLocalDateTime(), time.getOffset());
            }
            if (iso.matches("\\d{4}-.*")) {
                return new SpanEnd(LocalDateTime.parse(iso), null);
            }
        } catch (DateTimeParseException e) {
            throw invalid(option, text);
        }
        throw invalid(option, text);
    }

    private static UnreadableFileException invalid(ReadOption option, String text) {
        return ReadOptions.invalid(option, text, "a time such as 2026-01-12, 2026-01-12T09:30 or 2026-01-12T09:30:00Z");
    }

    public long epochMillis(ZoneId zone) {
        return time.atZone(offset == null ? zone : offset).toInstant().toEpochMilli();
    }
}
