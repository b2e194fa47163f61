package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Site;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a weather service's documentation says about the columns of its file.
 *
 * @param variables by the column's index. Where several are of one channel, the first is read
 * @param site the place that the file states
 * @param typicalYear whether its months are from different years, and were left in them
 */
public record WeatherDownload(
        String service,
        Map<Integer, Variable> variables,
        @Nullable Site site,
        boolean typicalYear) {
    static final long HOUR = 3_600_000;

    /**
     * One column.
     *
     * @param channel null if it is read only where a map names it
     * @param unit null if the heading states it
     * @param factor 0.1 for a column in tenths of its unit
     * @param interval the milliseconds before the row's time of which a value is the mean or the sum; 0 for a value at
     *     that time; {@link #ROW_STEP} if it is the time from one row to the next
     */
    public record Variable(
            @Nullable Channel channel, @Nullable Unit unit, double factor, long interval) {
        public static final long ROW_STEP = -1;
    }

    /** The variables that a row of names holds, in the order of those that are known. */
    static Map<Integer, Variable> variablesIn(List<String> names, List<Map.Entry<String, Variable>> known) {
        Map<Integer, Variable> variables = new LinkedHashMap<>();
        for (Map.Entry<String, Variable> entry : known) {
            IntStream.range(0, names.size())
                    .filter(i -> names.get(i).matches(entry.getKey()))
                    .forEach(i -> variables.putIfAbsent(i, entry.getValue()));
        }
        return variables;
    }

    /** The place at a latitude and a longitude as written; null if they are none. */
    static @Nullable Site siteAt(String latitude, String longitude) {
        double north = TableBody.number(latitude);
        double east = TableBody.number(longitude);
        return Math.abs(north) <= 90 && Math.abs(east) <= 180 ? new Site(north, east) : null;
    }

    /** The zone that is this many seconds ahead of UTC, as the cell states. */
    static ZoneOffset offset(double seconds, String cell) {
        // No zone is more than 14 hours from UTC.
        if (!(Math.abs(seconds) <= 14 * 3600)) {
            throw new UnreadableFileException(
                    "The header's offset from UTC, " + MessageText.quote(cell) + ", is not understood");
        }
        return ZoneOffset.ofTotalSeconds((int) Math.round(seconds));
    }

    static UnreadableFileException onlyDays(String service) {
        return new UnreadableFileException("This file from " + service
                + " has no values by the hour. Days are too coarse for a wall: download the hourly data");
    }

    /** The column that is read for each channel when no map is given. */
    public Map<Channel, Integer> columns() {
        Map<Channel, Integer> columns = new EnumMap<>(Channel.class);
        variables.forEach((index, variable) -> {
            if (variable.channel() != null) {
                columns.putIfAbsent(variable.channel(), index);
            }
        });
        return columns;
    }
}
