package io.wallflux.formats.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows above a table's data, and the columns that they name.
 *
 * @param rows titles, names, units and whatever else stands there
 * @param width the number of cells in the row of names; 0 if there is no such row
 * @param firstLine where the data start
 * @param mentioned units that a title mentions
 */
record Header(List<Row> rows, List<Column> columns, int width, int firstLine, Set<Unit> mentioned) {
    private static final Pattern PROCESSING = Pattern.compile("(?i)avg|smp|min|max|tot|std|wvc|ts|rn|average|sample");
    /** A title may hold a date and a number, and so look like data. */
    private static final int LOOKALIKES = 2;

    private static final int MOST_ALIASES = 16;

    static Header of(Shape shape) {
        if (shape.rows() == 0) {
            throw noData(shape);
        }
        int width =
                shape.data().stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        List<Integer> valued =
                IntStream.range(0, width).filter(shape::holdsValues).boxed().toList();
        int limit = shape.data().get(Math.min(LOOKALIKES, shape.rows() - 1)).line();
        Row names = null;
        int best = 0;
        for (Row row : shape.head()) {
            int score = row.line() < limit ? score(row, shape, valued) : 0;
            boolean belowData = row.line() > shape.data().get(0).line();
            if (score > best || (score == best && score > 0 && !belowData)) {
                best = score;
                names = row;
            }
        }
        int namesLine = names == null ? 0 : names.line();
        int firstLine = shape.head().stream()
                .filter(row -> row.line() > namesLine && startsData(row, shape, valued, namesLine > 0))
                .findFirst()
                .orElseThrow()
                .line();
        List<Row> rows =
                shape.head().stream().filter(row -> row.line() < firstLine).toList();
        StatedUnits units = new StatedUnits(shape, rows, namesLine, valued);
        List<Column> columns = new ArrayList<>();
        int count = Math.max(
                shape.data().stream().mapToInt(Row::filled).max().orElseThrow(), names == null ? 0 : names.filled());
        for (int i = 0; i < count; i++) {
            columns.add(column(i, names, rows, shape, units));
        }
        return new Header(rows, columns, names == null ? 0 : names.cells().size(), firstLine, units.mentioned());
    }

    /** Below the names, a row of values starts the data even if its time is damaged, so that it is accounted for. */
    private static boolean startsData(Row row, Shape shape, List<Integer> valued, boolean named) {
        if (shape.dated().stream().anyMatch(i -> Stamps.parse(row.cell(i)) != null)) {
            return named || shape.data().contains(row);
        }
        return named
                && valued.stream().anyMatch(i -> Numeral.parse(row.cell(i)) != null)
                && row.cells().stream().noneMatch(Unit::isUnit)
                && shape.head().stream()
                        .noneMatch(later -> later.line() > row.line()
                                && later.line() < shape.data().get(0).line()
                                && later.cells().stream().anyMatch(Unit::isUnit));
    }

    private static int score(Row row, Shape shape, List<Integer> valued) {
        // A date near the start makes the row a detail of the title. Further right it may be a note beside the table.
        if (row.cells().stream().limit(3).map(Stamps::parse).anyMatch(stamp -> stamp != null && !stamp.isCount())
                || shape.data().contains(row)) {
            return 0;
        }
        int score = shape.dated().stream().anyMatch(i -> Names.isTime(row.cell(i))) ? 4 : 0;
        Set<String> seen = new HashSet<>();
        for (int i : valued) {
            String cell = row.cell(i);
            if (isName(cell)) {
                score += (seen.add(cell) ? 3 : 2) + (Names.meaning(cell) != null ? 2 : 0);
            }
        }
        return score;
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty()
                && Numeral.parse(cell) == null
                && !Unit.isUnit(cell)
                && !PROCESSING.matcher(cell).matches();
    }

    private static Column column(int index, @Nullable Row names, List<Row> rows, Shape shape, StatedUnits units) {
        String name = names == null ? "" : names.cell(index);
        name = index == 0 ? name.replaceFirst("^# *(?=\\p{L})", "") : name;
        List<String> aliases = new ArrayList<>(List.of(Heading.label(name)));
        for (Row row : rows) {
            String cell = row.cell(index);
            if (names == null || aliases.size() >= MOST_ALIASES || !isName(cell)) {
                continue;
            }
            if (row.line() > names.line()) {
                aliases.add(cell);
            } else if (row.line() < names.line() && spansColumns(row, names)) {
                aliases.addAll(List.of(cell + " " + name, cell));
            }
        }
        aliases.removeIf(String::isEmpty);
        List<String> samples = shape.cells(index).stream().limit(Column.SAMPLES).toList();
        return new Column(
                index + 1, index, "", name, aliases, units.of(index, name), shape.holdsValues(index), samples);
    }

    /** Whether a row above the names says something of each column, unlike a title. */
    private static boolean spansColumns(Row row, Row names) {
        int filled = row.filled();
        return filled > 2
                && 2 * filled > names.filled()
                && filled <= names.filled()
                && !row.cell(0).equals("TOA5");
    }

    private static UnreadableFileException noData(Shape shape) {
        List<Row> head = shape.head();
        if (head.isEmpty()) {
            return new UnreadableFileException("The file is empty");
        }
        String start = String.join(" ", head.get(0).cells());
        if (head.stream()
                        .limit(5)
                        .flatMap(row -> row.cells().stream())
                        .flatMapToInt(String::chars)
                        .filter(c -> c < 9)
                        .count()
                > 1) {
            return new UnreadableFileException(
                    "This is a binary file. Export the readings as CSV or xlsx with the logger's own program");
        }
        if (start.matches("(?s)\\s*(\\{|\\[\\s*(\\{|$)|<).*")) {
            return new UnreadableFileException("This is " + (start.strip().startsWith("<") ? "XML or HTML" : "JSON")
                    + ", not a table. Export the readings as CSV or xlsx");
        }
        if (head.size() == 1) {
            return new UnreadableFileException("There are no rows of data, only "
                    + Wording.quote(head.get(0).text()));
        }
        Row last = head.get(head.size() - 1);
        String cause = shape.dated().isEmpty()
                ? "No column holds dates and times, such as 2026-01-12 09:30, seconds since 1970 or Excel's serial days"
                : "No row holds both a time and a number";
        return new UnreadableFileException(
                cause + ". The file starts with " + Wording.quote(head.get(0).text()) + ", and line " + last.line()
                        + " is " + Wording.quote(last.text()));
    }

    /** The column that the user named for a role other than a channel; null if there is no such option. */
    @Nullable
    Column mapped(ReadOptions options, String role) {
        String selector = options.roles.get(role);
        if (selector == null) {
            return null;
        }
        Column column = Column.find(columns, role, selector);
        if (column == null) {
            throw Column.notFound(columns, role, selector);
        }
        return column;
    }
}
