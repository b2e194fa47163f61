package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A day from NOAA's SURFRAD network: the station, its place, and rows without names. A row has the year, the day of the
 * year, month, day, hour and minute in UTC, two more numbers, and then each value with a flag that is 0 if it is good.
 */
final class SurfradLayout {
    private static final Pattern PLACE = Pattern.compile("(-?[\\d.]+ +){3}m +version +\\d+ *");
    private static final int FIRST_VALUE = 8;
    private static final int WIDTH = 48;
    private static final Map<Integer, Variable> KNOWN = Map.of(
            8, new Variable(Channel.SUN, Unit.WATTS, 1, 0),
            16, new Variable(Channel.SKY, Unit.WATTS, 1, 0),
            38, new Variable(Channel.AIR_EXT, Unit.CELSIUS, 1, 0),
            42, new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 1, 0));

    private SurfradLayout() {}

    /** The layout of such a file; null for any other table. */
    static @Nullable TableLayout find(Table table) throws IOException {
        List<TableRow> head = table.sample().head();
        if (head.size() < 3
                || head.get(2).filled() <= FIRST_VALUE
                || !PLACE.matcher(String.join(" ", head.get(1).cells())).matches()) {
            return null;
        }
        // Where columns have been cut out, a position no longer tells what a column holds.
        Map<Integer, Variable> variables = table.sample().width() >= WIDTH ? KNOWN : Map.of();
        return TableLayout.of(
                table.rewritten(() -> row -> isData(row) ? rewrite(row) : null),
                List.of(0, 1, 2, 3, 4, 5, 6),
                ZoneOffset.UTC,
                new WeatherDownload("SURFRAD", variables, null, false),
                "");
    }

    /** Days that were joined into one file repeat the station and its place. */
    private static boolean isData(TableRow row) {
        return row.cell(0).matches("\\d{4}");
    }

    private static TableRow rewrite(TableRow row) {
        List<String> cells = new ArrayList<>(row.cells());
        String minute = row.cell(5).length() == 1 ? "0" + row.cell(5) : row.cell(5);
        cells.set(0, row.cell(0) + "-" + row.cell(2) + "-" + row.cell(3) + " " + row.cell(4) + ":" + minute);
        for (int i = FIRST_VALUE; i + 1 < cells.size(); i += 2) {
            if (cells.get(i + 1).matches("[1-9]") && !cells.get(i).startsWith("-9999")) {
                cells.set(i, cells.get(i) + " {bad}");
            }
        }
        return new TableRow(row.line(), cells, row.ended(), row.broken());
    }
}
