package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.SpanEnd;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The year of dates that have none: that of {@code --start}, and one more each time that January follows December. */
final class YearCounter {
    /** Stands in until the year is given. It is a leap year, so that every day exists. */
    static final int PLACEHOLDER = 2000;

    private int year;
    private int month;

    YearCounter(@Nullable SpanEnd start) {
        year = start == null ? PLACEHOLDER : start.time().getYear();
    }

    /** The layout of a table whose dates had no year, which asks for it unless it was given. */
    static TableLayout layout(Table table, List<Integer> timeColumns, String note, ReadOptions options) {
        SpanEnd start = options.start();
        if (start == null) {
            return new TableLayout(
                    table,
                    timeColumns,
                    null,
                    null,
                    null,
                    0,
                    "",
                    new UnreadableFileException(
                            "The dates have no year. Give the start of the first row's year, as in --start 2026-01-01",
                            ReadOption.START));
        }
        return new TableLayout(
                table,
                timeColumns,
                options.zone() == null ? start.offset() : null,
                null,
                null,
                0,
                note + "The dates have no year, and begin in " + start.time().getYear() + " as --start says.",
                null);
    }

    /** The year of the next row. A month that is not known is given as less than 1. */
    int next(int newMonth, int line) {
        if (month == 1 && newMonth == 12) {
            throw new UnreadableFileException("The dates have no year, and go from January to December at line " + line
                    + ". Sort the rows oldest first, or add the year");
        }
        year += month == 12 && newMonth == 1 ? 1 : 0;
        month = newMonth < 1 ? month : newMonth;
        return year;
    }
}
