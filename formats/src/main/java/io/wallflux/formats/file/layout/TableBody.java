package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.value.ParsedNumber;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's first rows of numbers, found without knowing where its times are.
 *
 * @param above the rows before them
 * @param headingRows those of them that name the columns, nearest first
 */
record TableBody(Table table, List<TableRow> above, List<TableRow> headingRows, List<TableRow> rows, int width) {
    private static final int MAX_HEADING_ROWS = 8; // Names, units and processing need fewer. Bounds the work.
    private static final Pattern NUMERIC = Pattern.compile("(?s)['+-]? *\\.?\\d.*|\\p{L}{3,9}\\.? +\\d.*:\\d\\d.*");
    private static final int RUN = 3; // A header's details have numbers too, but each under another label.

    /** The body of a table; null if it has none. */
    static @Nullable TableBody of(Table table) {
        List<TableRow> head = table.sample().head();
        for (int i = 0; i < head.size(); i++) {
            TableRow first = head.get(i);
            if (head.subList(i, Math.min(head.size(), i + RUN)).stream().allMatch(row -> isLike(first, row))) {
                List<TableRow> rows = head.subList(i, head.size()).stream()
                        .filter(row -> isLike(first, row))
                        .toList();
                int width = rows.stream().mapToInt(TableRow::filled).max().orElse(0);
                return new TableBody(table, head.subList(0, i), headingRows(head.subList(0, i), width), rows, width);
            }
        }
        return null;
    }

    /** Names and units span the table and hold no date, unlike titles and details. A rule may underline them. */
    private static List<TableRow> headingRows(List<TableRow> above, int width) {
        return IntStream.iterate(above.size() - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(above::get)
                .filter(row ->
                        row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isLetter)))
                .takeWhile(row -> 2 * row.filled() > width && !hasDate(row))
                .limit(MAX_HEADING_ROWS)
                .toList();
    }

    private static boolean hasDate(TableRow row) {
        return row.cells().stream().anyMatch(cell -> TimeParser.parse(cell) != null);
    }

    private static boolean isLike(TableRow first, TableRow row) {
        boolean sameStart = isNumeric(first.cell(0))
                ? isNumeric(row.cell(0))
                : first.cell(0).equals(row.cell(0));
        return sameStart
                && row.cells().stream().filter(TableBody::isNumeric).limit(2).count() == 2;
    }

    static boolean isNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }

    /** A cell's number, with either decimal mark and no thousands; NaN if it has none. */
    static double number(String cell) {
        ParsedNumber number = ParsedNumber.parse(cell);
        if (number == null || number.unit() != null) {
            return Double.NaN;
        }
        return cell.indexOf(',') < 0 ? number.withPoint() : number.withComma();
    }

    /** The first column that passes a test; -1 if none does. */
    int first(IntPredicate test) {
        return IntStream.range(0, width()).filter(test).findFirst().orElse(-1);
    }

    /** A column's cells, without the empty ones. */
    List<String> cells(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Whether so many of the rows are of a kind that the rest may be damaged ones. */
    static boolean isNearlyAll(long count, long all) {
        return count > 0 && count >= all - (all + 5) / 10;
    }

    boolean nearlyAll(int column, Predicate<String> test) {
        return isNearlyAll(cells(column).stream().filter(test).count(), rows.size());
    }

    /** What stands above a column, nearest first. */
    List<String> headings(int column) {
        return headingRows.stream()
                .map(row -> row.cell(column).replaceFirst("^# *", ""))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The column that {@code --map} names for a role; -1 if there is none. */
    int mapped(ReadOptions options, String role) {
        String selector = options.roles().get(role);
        if (selector == null) {
            return -1;
        }
        int named = first(i -> headings(i).stream()
                .anyMatch(name -> name.equalsIgnoreCase(selector)
                        || name.replaceFirst("(?s) ?[(\\[].*", "").equalsIgnoreCase(selector)));
        return named >= 0 ? named : first(i -> selector.matches("#?" + (i + 1)));
    }

    /** A column's name and number, for messages. */
    String label(int column) {
        List<String> headings = headings(column);
        return headings.isEmpty()
                ? "#" + (column + 1)
                : MessageText.quote(headings.get(0)) + " (#" + (column + 1) + ")";
    }

    /** The table with the rows of the body changed. */
    Table rewritten(Supplier<Table.RowRewriter> rewriters) throws IOException {
        int firstLine = rows.get(0).line();
        return table.rewritten(() -> {
            Table.RowRewriter rewriter = rewriters.get();
            return row -> row.line() < firstLine ? asText(row) : rewriter.rewrite(row);
        });
    }

    /** A detail with a date becomes one cell, so that the date is not taken for a row's. */
    private static TableRow asText(TableRow row) {
        return hasDate(row)
                ? new TableRow(row.line(), List.of(String.join(" ", row.cells())), row.ended(), row.broken())
                : row;
    }
}
