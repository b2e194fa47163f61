package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Joins the cells over which a row's time is spread.
 *
 * @param parts each part's column
 * @param arrayColumn the column that tells which rows are of the table, by holding {@code array}; -1 if all are
 */
record TimeAssembler(Map<TimePart, Integer> parts, int arrayColumn, String array) {
    TableLayout layout(TableBody body, ReadOptions options) throws IOException {
        List<Integer> columns = List.copyOf(parts.values());
        String note = "Times were put together from "
                + parts.entrySet().stream()
                        .map(part -> "the " + part.getKey().words + " in " + body.label(part.getValue()))
                        .collect(Collectors.joining(", "))
                + (arrayColumn < 0 ? "." : ", in the rows of array " + MessageText.clip(array) + ".");
        Table table = body.rewritten(() -> {
            YearCounter years = new YearCounter(options.start());
            return row -> {
                if (!TableBody.isNumeric(row.cell(columns.get(0)))
                        && !TableBody.isNumeric(row.cell(columns.get(columns.size() - 1)))) {
                    return row;
                }
                return isOfTable(row)
                        ? row.with(columns.get(0), time(row, years, body.table().serialShift()))
                        : asNote(row, body.width());
            };
        });
        return parts.containsKey(TimePart.YEAR) || parts.containsKey(TimePart.DATE)
                ? TableLayout.of(table, columns, note)
                : YearCounter.layout(table, columns, note + " ", options);
    }

    /** The times of the body's rows, as a clock's milliseconds; INVALID for a row that has none. */
    long[] sampleTimes(TableBody body) {
        return body.rows().stream()
                .filter(this::isOfTable)
                .map(row -> TimeParser.parse(time(row, new YearCounter(null), 0)))
                .mapToLong(time -> time == null ? ParsedTime.INVALID : time.local(DateOrder.YMD))
                .toArray();
    }

    /** A row of another array, as a note beside the table, so that it is counted among what was skipped. */
    private TableRow asNote(TableRow row, int width) {
        List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
        cells.add("array " + row.cell(arrayColumn));
        return new TableRow(row.line(), cells, true, false);
    }

    private boolean isOfTable(TableRow row) {
        return arrayColumn < 0 || row.cell(arrayColumn).equals(array);
    }

    private String cell(TableRow row, TimePart part) {
        Integer column = parts.get(part);
        return column == null ? "" : row.cell(column);
    }

    private String time(TableRow row, YearCounter years, long serialShift) {
        double millis = parts.keySet().stream()
                .mapToDouble(part -> part.millis(cell(row, part)))
                .sum();
        // Decimal hours such as 9.1667 are rounded, so they are good to the second at best.
        double rounded = parts.containsKey(TimePart.SECOND) || parts.containsKey(TimePart.DAY_FRACTION)
                ? millis
                : 1000 * Math.rint(millis / 1000);
        String clock = parts.containsKey(TimePart.CLOCK) ? cell(row, TimePart.CLOCK) : TimePart.clock(rounded);
        return date(row, years, serialShift) + " " + (clock.isEmpty() ? "?" : clock);
    }

    /** The date as text, which is no date if the cells make none. A whole one is kept, as its order is not yet known. */
    private String date(TableRow row, YearCounter years, long serialShift) {
        if (parts.containsKey(TimePart.DATE)) {
            String cell = cell(row, TimePart.DATE);
            ParsedTime date = TimeParser.parse(cell);
            return date != null && date.isCount()
                    ? ParsedTime.toLocal(date.millis() + serialShift)
                            .toLocalDate()
                            .toString()
                    : cell.replaceFirst("[T ]0?0:00(:00(\\.0+)?)?$", "");
        }
        if (parts.containsKey(TimePart.DAY_OF_YEAR)) {
            int day = whole(cell(row, TimePart.DAY_OF_YEAR));
            if (day < 1 || day > 366) {
                return "?";
            }
            // Any leap year tells the month well enough to see a new year begin.
            int year = year(
                    row,
                    years,
                    LocalDate.ofYearDay(YearCounter.PLACEHOLDER, day).getMonthValue());
            LocalDate date = LocalDate.of(Math.max(0, year), 1, 1).plusDays(day - 1);
            boolean agrees = !parts.containsKey(TimePart.MONTH)
                    || (date.getMonthValue() == whole(cell(row, TimePart.MONTH))
                            && date.getDayOfMonth() == whole(cell(row, TimePart.DAY)));
            return date.getYear() == year && agrees ? date.toString() : "?";
        }
        String month = cell(row, TimePart.MONTH);
        int number = whole(month);
        return year(row, years, number) + "-" + (number < 0 ? month : String.valueOf(number)) + "-"
                + whole(cell(row, TimePart.DAY));
    }

    private int year(TableRow row, YearCounter years, int month) {
        if (!parts.containsKey(TimePart.YEAR)) {
            return years.next(month, row.line());
        }
        int year = whole(cell(row, TimePart.YEAR));
        // As in a whole date, two digits are a year from 1970 to 2069.
        return year < 0 || year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
    }

    /** A cell's whole number of up to four digits; -1 if it has none. */
    private static int whole(String cell) {
        double value = TableBody.number(cell);
        return value >= 0 && value < 10_000 && value == Math.rint(value) ? (int) value : -1;
    }
}
