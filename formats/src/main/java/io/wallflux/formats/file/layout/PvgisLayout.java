package io.wallflux.formats.file.layout;

import static java.util.Map.entry;

import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An hourly series or a typical year from PVGIS. Its times are in UTC, and a legend follows its rows. */
final class PvgisLayout {
    private static final Pattern TIME = Pattern.compile("\\d{8}:\\d{4}");

    /** G(i) is in the plane that was asked for, and so is read only by a map. */
    private static final List<Map.Entry<String, Variable>> KNOWN = List.of(
            entry("t2m", new Variable(Channel.AIR_EXT, Unit.CELSIUS, 1, 0)),
            entry("g\\(h\\)", new Variable(Channel.SUN, Unit.WATTS, 1, 0)),
            entry("ir\\(h\\)", new Variable(Channel.SKY, Unit.WATTS, 1, 0)),
            entry("ws10m", new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 1, 0)),
            entry("g[bdr]?\\([hin]\\)", new Variable(null, Unit.WATTS, 1, 0)));

    private PvgisLayout() {}

    /** The layout of such a download; null for any other table. */
    static @Nullable TableLayout find(Table table) throws IOException {
        List<TableRow> head = table.sample().head();
        for (TableRow names : head) {
            List<String> keys = names.cells().stream()
                    .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("^time ?\\(utc\\)$", "time"))
                    .toList();
            int time = keys.indexOf("time");
            Map<Integer, Variable> variables = time < 0 ? Map.of() : WeatherDownload.variablesIn(keys, KNOWN);
            if (!variables.isEmpty() && table.sample().mostly(time, TIME.asMatchPredicate())) {
                Table.RowRewriter rows = row ->
                        row.line() == names.line() || (row.line() > names.line() && TableBody.isNumeric(row.cell(0)))
                                ? row
                                : null;
                return TableLayout.of(
                        table.rewritten(() -> rows),
                        List.of(time),
                        ZoneOffset.UTC,
                        new WeatherDownload("PVGIS", variables, null, false),
                        "");
            }
        }
        return null;
    }
}
