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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The station files of KNMI and of DWD's Climate Data Center. Both are in UTC, and stamp an interval at its end. */
final class StationLayout {
    private static final long HOUR = WeatherDownload.HOUR;
    private static final long TEN_MINUTES = 600_000;
    private static final Unit RADIATION = Unit.JOULES_PER_SQUARE_CENTIMETRE;

    /** As the legend at the top of each file defines them. */
    private static final List<Map.Entry<String, Variable>> KNMI = List.of(
            entry("T", new Variable(Channel.AIR_EXT, Unit.CELSIUS, 0.1, 0)),
            entry("TD|T10N?", new Variable(null, Unit.CELSIUS, 0.1, 0)),
            entry("Q", new Variable(Channel.SUN, RADIATION, 1, HOUR)),
            entry("FH", new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 0.1, HOUR)),
            entry("FF", new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 0.1, TEN_MINUTES)),
            entry("FX", new Variable(null, Unit.METRES_PER_SECOND, 0.1, HOUR)));

    private static final List<Map.Entry<String, Variable>> DWD = List.of(
            entry("TT_TU|TT_10|TT_STD|TT|LUFTTEMPERATUR", new Variable(Channel.AIR_EXT, Unit.CELSIUS, 1, 0)),
            entry("FG_LBERG|FG_STRAHL", new Variable(Channel.SUN, RADIATION, 1, HOUR)),
            entry("ATMO_LBERG|ATMO_STRAHL", new Variable(Channel.SKY, RADIATION, 1, HOUR)),
            entry("FD_LBERG|FD_STRAHL", new Variable(null, RADIATION, 1, HOUR)),
            entry("GS_10", new Variable(Channel.SUN, RADIATION, 1, TEN_MINUTES)),
            entry("LS_10", new Variable(Channel.SKY, RADIATION, 1, TEN_MINUTES)),
            entry("DS_10", new Variable(null, RADIATION, 1, TEN_MINUTES)),
            entry("F|WINDGESCHWINDIGKEIT", new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 1, HOUR)),
            entry("FF_10|FF", new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 1, TEN_MINUTES)));

    private StationLayout() {}

    /** The layout of a table from either service; null for any other table. */
    static @Nullable TableLayout find(Table table) throws IOException {
        for (TableRow row : table.sample().head()) {
            List<String> names = row.cells().stream()
                    .map(name -> name.replaceFirst("^# *", "").toUpperCase(Locale.ROOT))
                    .toList();
            if (names.containsAll(List.of("STN", "YYYYMMDD"))) {
                return ofKnmi(table, row.line(), names);
            }
            if (names.containsAll(List.of("STATIONS_ID", "MESS_DATUM"))) {
                return ofDwd(table, row.line(), names);
            }
        }
        return null;
    }

    /** The hours run from 1 to 24, and hour 5 lasts from 04:00 to 05:00. */
    private static TableLayout ofKnmi(Table table, int namesLine, List<String> names) throws IOException {
        int date = names.indexOf("YYYYMMDD");
        int hour = Math.max(names.indexOf("HH"), names.indexOf("H"));
        if (hour < 0) {
            throw WeatherDownload.onlyDays("KNMI");
        }
        return TableLayout.of(
                rewritten(
                        table,
                        namesLine,
                        names.indexOf("STN"),
                        row -> row.with(date, row.cell(date) + " " + row.cell(hour) + ":00")),
                List.of(date, hour),
                ZoneOffset.UTC,
                new WeatherDownload("KNMI", WeatherDownload.variablesIn(names, KNMI), null, false),
                "");
    }

    private static TableLayout ofDwd(Table table, int namesLine, List<String> names) throws IOException {
        int time = names.indexOf("MESS_DATUM");
        if (table.sample().mostly(time, cell -> cell.matches("\\d{8}"))) {
            throw WeatherDownload.onlyDays("DWD");
        }
        return TableLayout.of(
                rewritten(table, namesLine, names.indexOf("STATIONS_ID"), row -> CompactHours.rewrite(row, time)),
                List.of(time),
                ZoneOffset.UTC,
                new WeatherDownload("DWD", WeatherDownload.variablesIn(names, DWD), null, false),
                "");
    }

    /** The table from its names on, without comments. */
    private static Table rewritten(Table table, int namesLine, int station, UnaryOperator<TableRow> withTime)
            throws IOException {
        return table.rewritten(() -> {
            StationCheck stations = new StationCheck(station);
            return row -> {
                if (row.line() <= namesLine) {
                    return row.line() == namesLine ? row : null;
                }
                return row.cell(0).startsWith("#") ? null : withTime.apply(stations.checked(row));
            };
        });
    }
}
