package io.wallflux.formats.file.layout;

import static java.util.Map.entry;

import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A download from Open-Meteo: the place, then a table for each of the current, 15-minute, hourly and daily values that
 * were asked for. One offset from UTC holds throughout, even where the named zone changes to daylight saving.
 */
final class OpenMeteoLayout {
    private static final String OFFSET = "utc_offset_seconds";

    /** A tilted irradiance is read only by a map, since the file does not say for which plane it is. */
    private static final List<Map.Entry<String, Variable>> KNOWN = List.of(
            entry("temperature_2m", new Variable(Channel.AIR_EXT, null, 1, 0)),
            entry("shortwave_radiation", new Variable(Channel.SUN, null, 1, Variable.ROW_STEP)),
            entry("shortwave_radiation_instant", new Variable(Channel.SUN, null, 1, 0)),
            entry("wind_?speed_10m", new Variable(Channel.WIND, null, 1, 0)),
            entry("(?!.*_instant).*_(radiation|irradiance).*", new Variable(null, null, 1, Variable.ROW_STEP)));

    private OpenMeteoLayout() {}

    /** The layout of such a download; null for any other table. */
    static @Nullable TableLayout find(Table table) throws IOException {
        List<TableRow> head = table.sample().head();
        int at = IntStream.range(0, head.size() - 1)
                .filter(i -> keys(head.get(i)).containsAll(List.of(OFFSET, "latitude")) && !isNames(head.get(i)))
                .findFirst()
                .orElse(-1);
        TableRow names = at < 0 ? null : names(head.subList(at, head.size()));
        if (names == null) {
            return null;
        }
        List<String> keys = keys(head.get(at));
        TableRow place = head.get(at + 1);
        String seconds = place.cell(keys.indexOf(OFFSET));
        Site site = keys.contains("longitude")
                ? WeatherDownload.siteAt(place.cell(keys.indexOf("latitude")), place.cell(keys.indexOf("longitude")))
                : null;
        int time = keys(names).indexOf("time");
        if (head.stream()
                        .filter(row -> row.line() > names.line())
                        .limit(2)
                        .filter(row -> row.cell(time).matches("\\d{4}-\\d\\d-\\d\\d"))
                        .count()
                == 2) {
            throw WeatherDownload.onlyDays("Open-Meteo");
        }
        return TableLayout.of(
                table.rewritten(() -> new OneTable(names)),
                List.of(time),
                WeatherDownload.offset(
                        seconds.matches("[+-]?(0|\\d{2,}0)(\\.0)?") ? TableBody.number(seconds) : Double.NaN, seconds),
                new WeatherDownload("Open-Meteo", variables(names), site, false),
                "");
    }

    private static boolean isNames(TableRow row) {
        return row.cells().stream().anyMatch("time"::equalsIgnoreCase);
    }

    /** A row's cells in lower case, and without their units. */
    private static List<String> keys(TableRow row) {
        return row.cells().stream()
                .map(name -> name.replaceFirst("(?s) ?\\(.*", "").toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Map<Integer, Variable> variables(TableRow names) {
        return WeatherDownload.variablesIn(keys(names), KNOWN);
    }

    /** The names of the first table that has a known variable, or else of the first. The current values are one row. */
    private static @Nullable TableRow names(List<TableRow> rows) {
        List<TableRow> tables = IntStream.range(0, rows.size())
                .filter(i -> isNames(rows.get(i)) && !(i + 2 < rows.size() && isNames(rows.get(i + 2))))
                .mapToObj(rows::get)
                .toList();
        return tables.stream()
                .filter(names -> !variables(names).isEmpty())
                .findFirst()
                .or(() -> tables.stream().findFirst())
                .orElse(null);
    }

    /** Keeps the rows from one table's names up to the next table's. */
    private static final class OneTable implements Table.RowRewriter {
        private final TableRow names;
        private final StationCheck stations;
        private boolean within;

        OneTable(TableRow names) {
            this.names = names;
            stations = new StationCheck(keys(names).indexOf("location_id"));
        }

        @Override
        public @Nullable TableRow rewrite(TableRow row) {
            within = row.line() >= names.line() && (isNames(row) ? row.cells().equals(names.cells()) : within);
            return within ? stations.checked(row) : null;
        }
    }
}
