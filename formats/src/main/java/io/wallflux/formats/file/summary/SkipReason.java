package io.wallflux.formats.file.summary;

import java.util.Locale;

/** Why something in a file is left out. The codes are part of the product's output. */
public enum SkipReason {
    IMPOSSIBLE_VALUE(true, "values that no sensor on a building can read"),
    FUTURE_TIME(true, "readings dated in the future"),
    UNREADABLE_VALUE(true, "values that are no number, or whose decimal mark or unit does not fit"),
    UNREADABLE_TIME(true, "rows with values but no readable time"),
    RAGGED_ROW(true, "rows with too few or too many cells"),
    TRUNCATED_ROW(true, "a last row that is cut short"),
    NONEXISTENT_TIME(true, "readings at a time that the zone skips when daylight saving starts"),
    AMBIGUOUS_TIME(true, "readings in the hour that repeats when daylight saving ends, in rows that are in no order"),
    CLOCK_JUMP(true, "readings taken while the clock was wrong"),
    MISSING_VALUE(false, "values that the logger marks as missing or out of range"),
    BAD_STATUS(false, "readings whose status or quality is marked as bad"),
    OUTSIDE_SPAN(false, "readings before --from or after --to"),
    OUTSIDE_CAMPAIGN(false, "weather from before or after the loggers' readings"),
    REPEATED(false, "readings that stand twice"),
    REPLACED(false, "readings that a later value for the same time replaces"),
    OTHER_ROW(false, "repeated headers, events and notes");

    final boolean rejected;
    final String description;

    SkipReason(boolean rejected, String description) {
        this.rejected = rejected;
        this.description = description;
    }

    /** Whether it is a whole row that is left out, whichever channels are read. */
    boolean isOfRow() {
        return this == UNREADABLE_TIME || this == RAGGED_ROW || this == TRUNCATED_ROW || this == OTHER_ROW;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
