package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.time.ParsedTime;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table, and what its layout says beyond its cells.
 *
 * @param timeColumns the columns from which the times were made. The first now holds the whole time. Empty if the table
 *     is as the file has it
 * @param zone the zone that the format, the start or the header's details state
 * @param countedFrom the clock's time at zero, if the times are elapsed ones. They then know no daylight saving
 * @param period the milliseconds before its time that each row is of, if the rows state a start and an end; else 0
 * @param note how the times were made, for the user; empty if there is nothing to say
 * @param question what an option must settle. The times are placeholders until then
 */
public record TableLayout(
        Table table,
        List<Integer> timeColumns,
        @Nullable ZoneId zone,
        @Nullable LocalDateTime countedFrom,
        @Nullable WeatherDownload download,
        long period,
        String note,
        @Nullable UnreadableFileException question) {
    static TableLayout plain(Table table) {
        return of(table, List.of(), "");
    }

    static TableLayout of(Table table, List<Integer> timeColumns, String note) {
        return new TableLayout(table, timeColumns, null, null, null, 0, note, null);
    }

    static TableLayout of(Table table, List<Integer> timeColumns, ZoneId zone, WeatherDownload download, String note) {
        return new TableLayout(table, timeColumns, zone, null, download, 0, note, null);
    }

    /** A clock's milliseconds since 1970, as a cell. */
    static String timeCell(long local) {
        return ParsedTime.toLocal(local).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }
}
