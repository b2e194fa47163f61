package io.wallflux.formats.file.layout;

import static io.wallflux.formats.file.layout.EpwFields.DAY;
import static io.wallflux.formats.file.layout.EpwFields.DEW_POINT;
import static io.wallflux.formats.file.layout.EpwFields.DIFFUSE;
import static io.wallflux.formats.file.layout.EpwFields.DIRECT;
import static io.wallflux.formats.file.layout.EpwFields.DRY_BULB;
import static io.wallflux.formats.file.layout.EpwFields.GLOBAL;
import static io.wallflux.formats.file.layout.EpwFields.HOUR;
import static io.wallflux.formats.file.layout.EpwFields.INFRARED;
import static io.wallflux.formats.file.layout.EpwFields.MINUTE;
import static io.wallflux.formats.file.layout.EpwFields.MONTH;
import static io.wallflux.formats.file.layout.EpwFields.WIND_SPEED;
import static io.wallflux.formats.file.layout.EpwFields.YEAR;

import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.options.SpanEnd;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An EnergyPlus weather file, as the data dictionary in EnergyPlus's Auxiliary Programs defines it. It is in local
 * standard time, and hour 1 ends at 01:00. Radiation is of the interval before a row's time, and the rest is at that time.
 */
final class EpwLayout {
    /** The fields up to the wind speed. No later one is a channel. */
    private static final List<String> NAMES = List.of(
            "Year",
            "Month",
            "Day",
            "Hour",
            "Minute",
            "Data source",
            "Dry bulb temperature",
            "Dew point temperature",
            "Relative humidity",
            "Station pressure",
            "Extraterrestrial horizontal radiation",
            "Extraterrestrial direct normal radiation",
            "Horizontal infrared radiation",
            "Global horizontal radiation",
            "Direct normal radiation",
            "Diffuse horizontal radiation",
            "Global horizontal illuminance",
            "Direct normal illuminance",
            "Diffuse horizontal illuminance",
            "Zenith luminance",
            "Wind direction",
            "Wind speed");

    /** A value from this one up means that it is missing. */
    private static final Map<Integer, Double> MISSING = Map.of(
            DRY_BULB,
            99.9,
            DEW_POINT,
            99.9,
            INFRARED,
            9999.0,
            GLOBAL,
            9999.0,
            DIRECT,
            9999.0,
            DIFFUSE,
            9999.0,
            WIND_SPEED,
            999.0);

    private final TableRow periods;
    private final long interval;
    private boolean mixedYears;
    private @Nullable TableRow previous;

    private EpwLayout(TableRow periods) {
        this.periods = periods;
        double perHour = TableBody.number(periods.cell(2));
        if (!(perHour >= 1 && 60 % perHour == 0)) {
            throw new UnreadableFileException("The EPW file's records per hour, " + MessageText.quote(periods.cell(2))
                    + " on line " + periods.line() + ", are not understood");
        }
        interval = Math.round(WeatherDownload.HOUR / perHour);
    }

    /** The layout of an EPW file; null for any other table. */
    static @Nullable TableLayout find(Table table, @Nullable SpanEnd start) throws IOException {
        TableRow location = labelled(table, "LOCATION");
        TableRow periods = labelled(table, "DATA PERIODS");
        return location == null || periods == null ? null : new EpwLayout(periods).layout(table, location, start);
    }

    private static @Nullable TableRow labelled(Table table, String label) {
        return table.sample().head().stream()
                .filter(row -> row.cell(0).equalsIgnoreCase(label))
                .findFirst()
                .orElse(null);
    }

    private TableLayout layout(Table table, TableRow location, @Nullable SpanEnd start) throws IOException {
        // The last four fields are counted from the end, since a place's name may hold a comma.
        int end = location.filled();
        String hours = end < 5 ? "" : location.cell(Math.max(8, end - 2));
        ZoneOffset zone = WeatherDownload.offset(3600 * TableBody.number(hours), hours);
        Site site = WeatherDownload.siteAt(location.cell(Math.max(6, end - 4)), location.cell(Math.max(7, end - 3)));
        table.scan(periods.line() + 1, this::observeYear);
        // A start within a year is meant for another file's elapsed times, unless this file has no year of its own.
        Integer year = start != null
                        && (mixedYears
                                || start.time()
                                        .equals(start.time()
                                                .toLocalDate()
                                                .withDayOfYear(1)
                                                .atStartOfDay()))
                ? Integer.valueOf(start.time().getYear())
                : null;
        Map<Integer, Variable> variables = Map.of(
                DRY_BULB, new Variable(Channel.AIR_EXT, Unit.CELSIUS, 1, 0),
                INFRARED, new Variable(Channel.SKY, Unit.WATTS, 1, interval),
                GLOBAL, new Variable(Channel.SUN, Unit.WATTS, 1, interval),
                DIRECT, new Variable(null, Unit.WATTS, 1, interval),
                DIFFUSE, new Variable(null, Unit.WATTS, 1, interval),
                WIND_SPEED, new Variable(Channel.WIND, Unit.METRES_PER_SECOND, 1, 0));
        return TableLayout.of(
                table.rewritten(() -> row -> rewrite(row, year)),
                List.of(YEAR, MONTH, DAY, HOUR, MINUTE),
                zone,
                new WeatherDownload("EPW", variables, site, mixedYears && year == null),
                year == null
                        ? ""
                        : "The EPW file's days were put in " + year + ", as --start asks."
                                + (mixedYears
                                        ? " It is a typical year, and not the weather that a real wall had on those days."
                                        : ""));
    }

    private void observeYear(TableRow row) {
        if (row.cells().size() >= NAMES.size()) {
            double years =
                    previous == null ? 0 : TableBody.number(row.cell(YEAR)) - TableBody.number(previous.cell(YEAR));
            boolean newYear = years == 1 && TableBody.number(row.cell(MONTH)) == 1;
            mixedYears |= Math.abs(years) >= 1 && !newYear;
            previous = row;
        }
    }

    private @Nullable TableRow rewrite(TableRow row, @Nullable Integer year) {
        if (row.line() <= periods.line()) {
            return row.line() < periods.line() ? null : new TableRow(row.line(), NAMES, true, false);
        }
        List<String> cells = new ArrayList<>(
                row.cells().subList(0, Math.min(NAMES.size(), row.cells().size())));
        MISSING.forEach((index, code) -> {
            if (TableBody.number(row.cell(index)) >= code) {
                cells.set(index, "missing");
            }
        });
        // In an hourly file the minute is 0 or 60, and means nothing. Otherwise it is where in the hour the interval
        // ends.
        double minute = TableBody.number(row.cell(MINUTE));
        double hours = TableBody.number(row.cell(HOUR))
                - (interval == WeatherDownload.HOUR || minute == 0 ? 0 : 1 - minute / 60);
        String date = (year == null ? row.cell(YEAR) : year.toString()) + "-" + row.cell(MONTH) + "-" + row.cell(DAY);
        cells.set(YEAR, date + " " + TimePart.clock(hours * WeatherDownload.HOUR));
        return new TableRow(row.line(), cells, row.ended() || row.cells().size() > NAMES.size(), row.broken());
    }
}
