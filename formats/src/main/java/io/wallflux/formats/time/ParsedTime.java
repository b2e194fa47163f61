package io.wallflux.formats.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as written, before the file's date order and zone are known.
 *
 * @param first the date's numbers as they stand, with {@code second} and {@code third}
 * @param millis the time of day, or -1 if there is none; for a count, the milliseconds since 1970
 * @param zone what follows the time, in capitals, such as {@code Z}, {@code +0100} or {@code CET}
 */
public record ParsedTime(
        DateForm form,
        int first,
        int second,
        int third,
        long millis,
        @Nullable String zone) {
    public static final long INVALID = Long.MIN_VALUE;
    public static final long DAY = 86_400_000;

    /** GPS and FAT clocks start in 1980 and Unix clocks in 1970, so an earlier time means a clock that was never set. */
    public static final long EARLIEST = Instant.parse("1980-01-01T00:00:00Z").toEpochMilli();

    /** How far a sensor's clock may be ahead. A judgement: months of drift, but far less than a wrong zone. */
    public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    /** How the date is written, which limits the orders in which it can be read. */
    public enum DateForm {
        /** 2026-01-12 or 12 Jan 2026, held as year, month and day. */
        CERTAIN,
        /** 12/01/2026. */
        YEAR_LAST,
        /** 12/01/26. */
        SHORT_YEAR,
        /** 12Jan26. */
        MONTH_BETWEEN,
        /** Seconds or their fractions since 1970. */
        EPOCH,
        /** A spreadsheet's days. */
        SERIAL
    }

    /** The local time that is this many milliseconds after 1970-01-01T00:00. */
    public static LocalDateTime toLocal(long millis) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
    }

    /** The same date with another time of day and zone. */
    public ParsedTime at(long timeOfDay, @Nullable String newZone) {
        return new ParsedTime(form, first, second, third, timeOfDay, newZone);
    }

    public boolean isCount() {
        return form == DateForm.EPOCH || form == DateForm.SERIAL;
    }

    public boolean hasTimeOfDay() {
        return form == DateForm.SERIAL ? millis % DAY != 0 : millis > 0;
    }

    boolean isValid() {
        return local(DateOrder.DMY) != INVALID || local(DateOrder.MDY) != INVALID || local(DateOrder.YMD) != INVALID;
    }

    /** What the clock showed, as milliseconds since it showed the start of 1970; INVALID if there is no such date. */
    public long local(DateOrder order) {
        return switch (form) {
            case EPOCH, SERIAL -> millis;
            case CERTAIN -> onDate(first, second, third);
            case MONTH_BETWEEN -> order == DateOrder.YMD ? onDate(first, second, third) : onDate(third, second, first);
            case YEAR_LAST, SHORT_YEAR ->
                switch (order) {
                    case DMY -> onDate(third, second, first);
                    case MDY -> onDate(third, first, second);
                    case YMD -> onDate(first, second, third);
                };
        };
    }

    private long onDate(int writtenYear, int month, int day) {
        // A two-digit year is from 1970 to 2069, since unset clocks start in 1970.
        int year = writtenYear >= 100 ? writtenYear : writtenYear + (writtenYear < 70 ? 2000 : 1900);
        if (year < 1900
                || year > 2999
                || month < 1
                || month > 12
                || day < 1
                || day > Month.of(month).length(Year.isLeap(year))) {
            return INVALID;
        }
        return LocalDate.of(year, month, day).toEpochDay() * DAY + Math.max(0, millis);
    }
}
