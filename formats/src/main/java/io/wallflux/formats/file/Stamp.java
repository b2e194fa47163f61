package io.wallflux.formats.file;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/**
 * A time as written, before the file's date order and zone are known.
 *
 * @param first the date's numbers as they stand, with {@code second} and {@code third}
 * @param millis the time of day, or -1 if there is none; for a count, the milliseconds since 1970
 * @param zone what follows the time, in capitals, such as {@code Z}, {@code +0100} or {@code CET}
 */
record Stamp(
        Form form,
        int first,
        int second,
        int third,
        long millis,
        @Nullable String zone) {
    static final long INVALID = Long.MIN_VALUE;
    static final long DAY = 86_400_000;

    /** What the writing itself settles. */
    enum Form {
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

    boolean isCount() {
        return form == Form.EPOCH || form == Form.SERIAL;
    }

    boolean hasTimeOfDay() {
        return form == Form.SERIAL ? millis % DAY != 0 : millis > 0;
    }

    boolean isValid() {
        return local(DateOrder.DMY) != INVALID || local(DateOrder.MDY) != INVALID || local(DateOrder.YMD) != INVALID;
    }

    /** What the clock showed, as milliseconds since it showed the start of 1970; INVALID if there is no such date. */
    long local(DateOrder order) {
        return switch (form) {
            case EPOCH, SERIAL -> millis;
            case CERTAIN -> at(first, second, third);
            case MONTH_BETWEEN -> order == DateOrder.YMD ? at(first, second, third) : at(third, second, first);
            case YEAR_LAST, SHORT_YEAR ->
                switch (order) {
                    case DMY -> at(third, second, first);
                    case MDY -> at(third, first, second);
                    case YMD -> at(first, second, third);
                };
        };
    }

    private long at(int writtenYear, int month, int day) {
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
