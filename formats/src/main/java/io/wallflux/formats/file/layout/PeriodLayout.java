package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.time.Zones;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows that are each of a period, written as in ISO 8601: START/END. The CAMS radiation service writes them in UTC. */
final class PeriodLayout {
    private static final Pattern PERIOD = Pattern.compile("(\\d{4}-[^/]{11,30}?) ?/ ?(\\d{4}-[^/]{11,30})");

    private PeriodLayout() {}

    /** The layout of such a table, with each period's end as its time; null for any other table. */
    static @Nullable TableLayout find(Table table) throws IOException {
        List<TableRow> head = table.sample().head();
        // A table that has times of its own is read by those.
        for (int at = 0; at < head.size() && 2 * table.sample().rows() < head.size() - at; at++) {
            TableRow row = head.get(at);
            for (int column = 0; column < row.filled(); column++) {
                // A title may state a period too, but the next row then has none.
                if (length(row.cell(column)) > 0
                        && length(head.get(Math.min(at + 1, head.size() - 1)).cell(column)) > 0) {
                    return layout(table, head.subList(0, at), column, length(row.cell(column)));
                }
            }
        }
        return null;
    }

    private static TableLayout layout(Table table, List<TableRow> above, int column, long period) throws IOException {
        // A period of another length is left as it is, and so is skipped as a time that cannot be read.
        Table ends = table.rewritten(() -> row -> length(row.cell(column)) == period
                ? row.with(column, row.cell(column).replaceFirst(".*/ ?", ""))
                : row);
        TableRow names = above.stream()
                .filter(row -> Heading.fold(row.cell(column)).equals("observationperiod"))
                .findFirst()
                .orElse(null);
        if (names == null) {
            return new TableLayout(ends, List.of(column), null, null, null, period, "", null);
        }
        if (period >= ParsedTime.DAY) {
            throw WeatherDownload.onlyDays("CAMS");
        }
        if (above.stream().anyMatch(row -> row.cell(0).matches("(?i).*time reference.*(solar|TST).*"))) {
            throw new UnreadableFileException(
                    "This file from CAMS is in true solar time, which no clock shows. Download it in universal time");
        }
        Map<Integer, Variable> variables = WeatherDownload.variablesIn(
                names.cells(), List.of(Map.entry("(?i)GHI", new Variable(Channel.SUN, null, 1, period))));
        WeatherDownload download = new WeatherDownload("CAMS", variables, null, false);
        return new TableLayout(ends, List.of(column), ZoneOffset.UTC, null, download, period, "", null);
    }

    /** The milliseconds of the period in a cell; 0 if it holds none. */
    private static long length(String cell) {
        Matcher parts = PERIOD.matcher(cell);
        ParsedTime start = parts.matches() ? TimeParser.parse(parts.group(1)) : null;
        ParsedTime end = start == null ? null : TimeParser.parse(parts.group(2));
        return start == null || end == null ? 0 : millis(end) - millis(start);
    }

    private static long millis(ParsedTime time) {
        ZoneOffset offset = time.zone() == null ? null : Zones.offset(time.zone());
        return time.local(DateOrder.YMD) - (offset == null ? 0 : 1000L * offset.getTotalSeconds());
    }
}
