package io.wallflux.formats.file.table;

import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.value.ParsedNumber;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's first rows, and which of their columns hold times and numbers.
 *
 * @param head the first rows
 * @param dated the columns that mostly hold dates
 * @param data the rows of the head that hold a date and a value
 */
public record TableSample(List<TableRow> head, List<Integer> dated, List<TableRow> data) {
    static TableSample of(List<TableRow> head) {
        int width = head.stream().mapToInt(TableRow::filled).max().orElse(0);
        int[] written = new int[width];
        int[] counted = new int[width];
        for (TableRow row : head) {
            for (int i = 0; i < row.filled(); i++) {
                ParsedTime parsed = TimeParser.parse(row.cell(i));
                if (parsed != null) {
                    (parsed.isCount() ? counted : written)[i]++;
                }
            }
        }
        int mostWritten = IntStream.of(written).max().orElse(0);
        // Any large number could be an epoch or serial time, so those must outnumber written dates four to one.
        int[] votes = IntStream.of(counted).max().orElse(0) > 4 * mostWritten ? counted : written;
        int most = IntStream.of(votes).max().orElse(0);
        List<Integer> dated = new ArrayList<>();
        for (int i = 0; i < width; i++) {

            // A point that reports seldom leaves its own time column empty in most rows.
            if (votes[i] > 0
                    && (2 * votes[i] > most
                            || (votes[i] >= numbered(head, i)
                                    && votes[i] >= numbered(head, i + 1)
                                    && numbered(head, i + 1) > 0))) {
                dated.add(i);
            }
        }
        return new TableSample(
                head, dated, head.stream().filter(row -> isData(row, dated)).toList());
    }

    /** How many of a column's cells start with a digit. */
    private static long numbered(List<TableRow> head, int column) {
        return head.stream()
                .map(row -> row.cell(column))
                .filter(cell -> cell.matches("(?s)-?\\d.*"))
                .count();
    }

    static boolean isData(TableRow row, List<Integer> dated) {
        Set<Integer> times = new HashSet<>(dated);
        return dated.stream().anyMatch(i -> TimeParser.parse(row.cell(i)) != null)
                && IntStream.range(0, row.filled())
                        .anyMatch(i -> !times.contains(i)
                                && (ParsedNumber.parse(row.cell(i)) != null || ParsedNumber.isMissing(row.cell(i))));
    }

    /** Whether there is no row of data, nor a long column of times whose values may start further down. */
    public boolean isWithoutData() {
        return data.isEmpty() && (dated.isEmpty() || head.size() < Table.HEAD_ROWS / 2);
    }

    public int rows() {
        return data.size();
    }

    /** The most usual number of cells in a row. */
    public int width() {
        return (data.isEmpty() ? head : data)
                .stream()
                        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue()
                                .thenComparing(Map.Entry.comparingByKey(Comparator.naturalOrder())))
                        .map(Map.Entry::getKey)
                        .orElse(0);
    }

    /** A column's cells in the rows of data, without the empty ones. */
    public List<String> cells(int column) {
        return data.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Whether more than half of a column's cells pass a test. */
    public boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    /** Whether a column holds values, or at least nothing else. */
    public boolean holdsValues(int column) {
        return !dated.contains(column)
                && (cells(column).isEmpty()
                        || mostly(column, cell -> ParsedNumber.parse(cell) != null || ParsedNumber.isMissing(cell)));
    }
}
