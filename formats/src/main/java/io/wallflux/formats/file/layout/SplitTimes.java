package io.wallflux.formats.file.layout;

import static io.wallflux.formats.file.layout.TimePart.CLOCK;
import static io.wallflux.formats.file.layout.TimePart.DATE;
import static io.wallflux.formats.file.layout.TimePart.DAY;
import static io.wallflux.formats.file.layout.TimePart.DAY_FRACTION;
import static io.wallflux.formats.file.layout.TimePart.DAY_OF_YEAR;
import static io.wallflux.formats.file.layout.TimePart.HOUR;
import static io.wallflux.formats.file.layout.TimePart.HOUR_AND_MINUTE;
import static io.wallflux.formats.file.layout.TimePart.HOUR_MINUTE_AND_SECOND;
import static io.wallflux.formats.file.layout.TimePart.MINUTE;
import static io.wallflux.formats.file.layout.TimePart.MONTH;
import static io.wallflux.formats.file.layout.TimePart.SECOND;
import static io.wallflux.formats.file.layout.TimePart.YEAR;

import io.wallflux.formats.file.columns.ColumnNames;
import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns over which a time is spread: by their names, or in a table without names by their values. */
final class SplitTimes {
    /**
     * The usual runs of unnamed columns. The first states each day twice, which no other run does by chance. The rest
     * are shortest first, and Campbell's CR10X writes the last three.
     */
    private static final List<List<TimePart>> RUNS = List.of(
            List.of(YEAR, DAY_OF_YEAR, MONTH, DAY, HOUR, MINUTE),
            List.of(YEAR, MONTH, DAY, HOUR),
            List.of(YEAR, MONTH, DAY, HOUR, MINUTE),
            List.of(YEAR, MONTH, DAY, HOUR, MINUTE, SECOND),
            List.of(YEAR, MONTH, DAY, HOUR_AND_MINUTE),
            List.of(YEAR, MONTH, DAY, CLOCK),
            List.of(YEAR, DAY_OF_YEAR, HOUR_AND_MINUTE),
            List.of(YEAR, DAY_OF_YEAR, HOUR_AND_MINUTE, SECOND),
            List.of(DAY_OF_YEAR, HOUR_AND_MINUTE));

    private static final int MAX_LEADING = 2; // Before the time may stand an array's id and a station's.
    /** A judgement: longer than a logger's interval, and shorter than the day by which a wrong run would step. */
    private static final long MAX_STEP = 6 * 3_600_000;

    private SplitTimes() {}

    /** Dates in one column, whose times of day are numbers in others; null if they are not. */
    static @Nullable TableLayout besideDates(TableBody body, int date, ReadOptions options) throws IOException {
        List<String> dates = body.cells(date);
        // In a table of days, a column of hours is a quantity.
        if (dates.size() > 2 && Set.copyOf(dates).size() == dates.size()) {
            return null;
        }
        Map<TimePart, Integer> parts = new EnumMap<>(Map.of(DATE, date));
        return addTimeOfDay(parts, body, options) && !parts.containsKey(CLOCK)
                ? new TimeAssembler(parts, -1, "").layout(body, options)
                : null;
    }

    /** Columns named for the day and its time; null if there are none. */
    static @Nullable TableLayout named(TableBody body, ReadOptions options) throws IOException {
        Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
        Stream.of(YEAR, DAY, DAY_OF_YEAR).forEach(part -> add(parts, part, body));
        if (parts.containsKey(DAY) && add(parts, MONTH, body)) {
            parts.remove(DAY_OF_YEAR);
        } else if (parts.containsKey(DAY)) {
            parts.putIfAbsent(DAY_OF_YEAR, parts.remove(DAY));
        }
        return (parts.containsKey(DAY) || parts.containsKey(DAY_OF_YEAR)) && addTimeOfDay(parts, body, options)
                ? assembler(parts, body).layout(body, options)
                : null;
    }

    /** The first run of columns that makes the rows' times rise; null if there is none. */
    static @Nullable TableLayout unnamed(TableBody body, ReadOptions options) throws IOException {
        for (List<TimePart> run : RUNS) {
            for (int first = 0; first <= MAX_LEADING && first + run.size() < body.width(); first++) {
                Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
                for (TimePart part : run) {
                    parts.put(part, first + parts.size());
                }
                boolean year = !run.contains(YEAR)
                        || body.cells(first).stream().anyMatch(cell -> cell.matches("(19|20)\\d\\d"));
                TimeAssembler assembler = assembler(parts, body);
                if (year && rises(assembler.sampleTimes(body))) {
                    return assembler.layout(body, options);
                }
            }
        }
        return null;
    }

    /** A CR10X starts each row with the id of its array, and mixes arrays of different columns in one file. */
    private static TimeAssembler assembler(Map<TimePart, Integer> parts, TableBody body) {
        if (!parts.containsKey(DAY_OF_YEAR)
                || parts.containsValue(0)
                || !body.headings(0).isEmpty()) {
            return new TimeAssembler(parts, -1, "");
        }
        Map.Entry<String, Long> commonest = Collections.max(
                body.rows().stream()
                        .collect(Collectors.groupingBy(row -> row.cell(0), LinkedHashMap::new, Collectors.counting()))
                        .entrySet(),
                Map.Entry.comparingByValue());
        // A column that never repeats counts the rows.
        return new TimeAssembler(parts, commonest.getValue() > 1 ? 0 : -1, commonest.getKey());
    }

    private static boolean rises(long[] times) {
        long steps = IntStream.range(1, times.length)
                .filter(i -> times[i - 1] != ParsedTime.INVALID
                        && times[i] > times[i - 1]
                        && times[i] - times[i - 1] <= MAX_STEP)
                .count();
        return TableBody.isNearlyAll(steps, times.length - 1);
    }

    private static boolean add(Map<TimePart, Integer> parts, TimePart part, TableBody body) {
        int column = body.first(i -> !parts.containsValue(i)
                && body.headings(i).stream().anyMatch(part::isNamedBy)
                && body.nearlyAll(
                        i, cell -> part == MONTH || !Double.isNaN(TableBody.number(cell) + part.millis(cell))));
        if (column >= 0) {
            parts.put(part, column);
        }
        return column >= 0;
    }

    private static boolean addTimeOfDay(Map<TimePart, Integer> parts, TableBody body, ReadOptions options) {
        int column = body.mapped(options, "time");
        if (column < 0 || parts.containsValue(column)) {
            column = body.first(i -> !parts.containsValue(i)
                    && body.nearlyAll(i, cell -> cell.contains(":") && TimeParser.isTimeOfDay(cell)));
        }
        for (TimePart part : List.of(HOUR, HOUR_AND_MINUTE, HOUR_MINUTE_AND_SECOND, DAY_FRACTION, CLOCK)) {
            if (column < 0) {
                column = body.first(i -> !parts.containsValue(i)
                        && body.headings(i).stream()
                                .anyMatch(name -> part == CLOCK ? isTimeName(name) : part.isNamedBy(name))
                        && formOf(body, i) != null);
            }
        }
        TimePart form = column < 0 ? null : formOf(body, column);
        if (form == null) {
            return false;
        }
        parts.put(form, column);
        if ((form == HOUR && add(parts, MINUTE, body)) || form == HOUR_AND_MINUTE) {
            add(parts, SECOND, body);
        }
        return true;
    }

    /** A column named T is far more often a temperature, and one in seconds or minutes is no time of day. */
    private static boolean isTimeName(String heading) {
        return ColumnNames.isTime(heading)
                && Heading.fold(heading.replaceFirst("(?s)[(\\[,].*", "")).length() > 2
                && !ElapsedTimes.isElapsedName(heading);
    }

    /** How a column writes the time of day; null if it is in no known way. */
    private static @Nullable TimePart formOf(TableBody body, int column) {
        List<String> cells = body.cells(column);
        List<String> headings = body.headings(column);
        boolean hours = headings.stream().anyMatch(HOUR::isNamedBy);
        double[] numbers = cells.stream()
                .mapToDouble(TableBody::number)
                .filter(value -> value >= 0)
                .sorted()
                .toArray();
        if (!TableBody.isNearlyAll(numbers.length, cells.size())) {
            return body.nearlyAll(column, TimeParser::isTimeOfDay) ? CLOCK : null;
        }
        boolean whole = Arrays.stream(numbers).allMatch(value -> value == Math.rint(value));
        double largest = numbers[numbers.length - 1];
        boolean fraction = headings.stream().anyMatch(DAY_FRACTION::isNamedBy);
        // 9.30 is half past nine, but under the name Hour so is 9.50, where every value is a whole quarter.
        boolean quarters = hours && Arrays.stream(numbers).allMatch(value -> 4 * value == Math.rint(4 * value));
        boolean dotted = !quarters
                && !fraction
                && body.nearlyAll(column, cell -> cell.matches("\\d\\d?[.,][0-5]\\d"))
                && cells.stream().noneMatch(cell -> cell.matches("\\d\\d?[.,][6-9]\\d"));
        boolean padded = cells.stream()
                .allMatch(cell -> cell.matches("\\d{4}|\\d{6}")
                        && cell.length() == cells.get(0).length());
        if (dotted || padded) {
            boolean named = hours
                    || headings.stream()
                            .anyMatch(
                                    name -> HOUR_AND_MINUTE.isNamedBy(name) || HOUR_MINUTE_AND_SECOND.isNamedBy(name));
            if (!named && body.nearlyAll(column, TimeParser::isTimeOfDay)) {
                return CLOCK;
            }
        }
        TimePart form;
        if (fraction || (!whole && !hours && largest <= 1)) {
            form = DAY_FRACTION;
        } else if (largest > 2400 || headings.stream().anyMatch(HOUR_MINUTE_AND_SECOND::isNamedBy)) {
            form = HOUR_MINUTE_AND_SECOND;
        } else if (dotted || largest > 24 || headings.stream().anyMatch(HOUR_AND_MINUTE::isNamedBy)) {
            form = HOUR_AND_MINUTE;
        } else {
            form = HOUR;
        }
        // Tenths that never pass .5 are minutes whose zero a spreadsheet dropped, as in 9.3 for 9.30.
        boolean decimal = Arrays.stream(numbers).anyMatch(value -> value % 1 >= 0.6)
                || Arrays.stream(numbers).allMatch(value -> 2 * value == Math.rint(2 * value))
                || largest - numbers[0] < 1;
        boolean digits = whole || dotted || (form == HOUR && decimal) || form == DAY_FRACTION;
        return digits && body.nearlyAll(column, cell -> form.millis(cell) <= ParsedTime.DAY) ? form : null;
    }
}
