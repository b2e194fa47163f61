package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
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
 * @param details the same as lines of text, without the row of names
 * @param width the number of cells in the row of names; 0 if there is no such row
 * @param firstLine where the data start
 * @param mentioned units that a title mentions
 */
public record TableHeader(
        List<TableRow> rows,
        List<String> details,
        List<TableColumn> columns,
        int width,
        int firstLine,
        Set<Unit> mentioned) {
    private static final Pattern PROCESSING = Pattern.compile("(?i)avg|smp|min|max|tot|std|wvc|ts|rn|average|sample");
    /** How many title rows may look like data, by holding a date and a number. */
    private static final int MAX_DATA_LIKE_TITLES = 2;

    /** Headings of the columns from which a layout makes the times. */
    private static final Pattern TIME_PART = Pattern.compile("year|yyyy|jahr|xvalue|elapsed.*|(observation)?period");

    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d[\\d:.,]*( ?[AaPp][Mm])?");
    private static final int TIME_SCORE = 4;

    private static final int MAX_ALIASES = 16; // Bounds the work under a very tall header.

    public static TableHeader of(TableSample sample) {
        if (sample.rows() == 0) {
            throw noData(sample);
        }
        int width =
                sample.data().stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        List<Integer> valueColumns =
                IntStream.range(0, width).filter(sample::holdsValues).boxed().toList();
        TableRow names = names(sample, valueColumns);
        int namesLine = names == null ? 0 : names.line();
        int firstLine = sample.head().stream()
                .filter(row -> row.line() > namesLine && startsData(row, sample, valueColumns, namesLine > 0))
                .findFirst()
                .orElseThrow()
                .line();
        List<TableRow> rows =
                sample.head().stream().filter(row -> row.line() < firstLine).toList();
        List<TableRow> below =
                rows.stream().filter(row -> row.line() > namesLine).toList();
        TableRow named = names == null ? new TableRow(0, List.of(), true, false) : names;
        Preamble preamble =
                new Preamble(rows.stream().filter(row -> row.line() < namesLine).toList(), named);
        HeaderUnits units = new HeaderUnits(sample, preamble, named, below, valueColumns);
        List<TableColumn> columns = new ArrayList<>();
        int count =
                Math.max(sample.data().stream().mapToInt(TableRow::filled).max().orElseThrow(), named.filled());
        for (int i = 0; i < count; i++) {
            columns.add(column(i, named, preamble, names == null ? List.of() : below, sample, units));
        }
        List<String> details = new ArrayList<>(preamble.lines());
        below.forEach(row -> details.add(String.join(" ", row.cells())));
        return new TableHeader(rows, details, columns, named.cells().size(), firstLine, units.mentioned());
    }

    /** The row that names the columns best, and of equals the nearest to the data; null if there is none. */
    private static @Nullable TableRow names(TableSample sample, List<Integer> valueColumns) {
        // A long line of the preamble must gain nothing from standing above columns that are empty.
        List<Integer> filled =
                valueColumns.stream().filter(i -> !sample.cells(i).isEmpty()).toList();
        int limit = sample.data()
                .get(Math.min(MAX_DATA_LIKE_TITLES, sample.rows() - 1))
                .line();
        TableRow names = null;
        int best = 0;
        boolean numbersBetween = false;
        for (TableRow row : sample.head()) {
            int score = row.line() < limit ? score(row, sample, filled.isEmpty() ? valueColumns : filled) : 0;
            boolean aboveData = row.line() < sample.data().get(0).line();
            // Words above a row of numbers, and of another length than the names below, are a table of their own.
            boolean newTable = numbersBetween
                    && names != null
                    && names.filled() != row.filled()
                    && namesTime(row, sample)
                    && score > TIME_SCORE;
            if (score > best || (aboveData && score > 0 && (score == best || newTable))) {
                best = score;
                names = row;
                numbersBetween = false;
            } else if (aboveData) {
                numbersBetween |= Preamble.hasNumber(row);
            }
        }
        return names;
    }

    private static boolean namesTime(TableRow row, TableSample sample) {
        return sample.dated().stream()
                .map(row::cell)
                .anyMatch(cell -> ColumnNames.isTime(cell)
                        || TIME_PART.matcher(Heading.fold(cell)).matches());
    }

    /** Below the names, a row of values starts the data even if its time is damaged, so that it is accounted for. */
    private static boolean startsData(TableRow row, TableSample sample, List<Integer> valueColumns, boolean named) {
        if (sample.dated().stream().anyMatch(i -> TimeParser.parse(row.cell(i)) != null)) {
            return named || sample.data().contains(row);
        }
        return named
                && valueColumns.stream().anyMatch(i -> ParsedNumber.parse(row.cell(i)) != null)
                && row.cells().stream().noneMatch(Unit::isUnit)
                && sample.head().stream()
                        .noneMatch(later -> later.line() > row.line()
                                && later.line() < sample.data().get(0).line()
                                && later.cells().stream().anyMatch(Unit::isUnit));
    }

    private static int score(TableRow row, TableSample sample, List<Integer> valueColumns) {
        // A date near the start makes the row a detail of the title. Further right it may be a note beside the table.
        // So does a number above the times, or the "?" that a layout has made of one.
        if (row.cells().stream().limit(3).map(TimeParser::parse).anyMatch(parsed -> parsed != null && !parsed.isCount())
                || sample.dated().stream().allMatch(i -> row.cell(i).matches("(?s)(-?\\d|\\?).*"))
                || sample.data().contains(row)) {
            return 0;
        }
        // The weights only rank rows: a time heading counts most, then distinct names and names of channels.
        int score = namesTime(row, sample) ? TIME_SCORE : 0;
        Set<String> seen = new HashSet<>();
        for (int i : valueColumns) {
            String cell = row.cell(i);
            if (isName(cell)) {
                score += (seen.add(cell) ? 3 : 2) + (ColumnNames.meaning(cell) != null ? 2 : 0);
            }
        }
        return score;
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty()
                && ParsedNumber.parse(cell) == null
                && !Unit.isUnit(cell)
                && !CLOCK.matcher(cell).matches()
                && !PROCESSING.matcher(cell).matches();
    }

    private static TableColumn column(
            int index, TableRow names, Preamble preamble, List<TableRow> below, TableSample sample, HeaderUnits units) {
        String name = index == 0 ? names.cell(0).replaceFirst("^# *(?=\\p{L})", "") : names.cell(index);
        List<String> aliases = new ArrayList<>(List.of(Heading.label(name), preamble.aliasOf(name)));
        for (TableRow row : preamble.headings()) {
            String cell = row.cell(index);
            if (aliases.size() < MAX_ALIASES && isName(cell) && spansColumns(row, names)) {
                aliases.addAll(List.of(cell + " " + name, cell));
            }
        }
        for (TableRow row : below) {
            if (aliases.size() < MAX_ALIASES && isName(row.cell(index))) {
                aliases.add(row.cell(index));
            }
        }
        aliases.removeIf(String::isEmpty);
        List<String> samples =
                sample.cells(index).stream().limit(TableColumn.SAMPLES).toList();
        return new TableColumn(
                index + 1, index, "", name, aliases, units.of(index, name), sample.holdsValues(index), samples);
    }

    /** Whether a row above the names says something of each column, unlike a title. */
    private static boolean spansColumns(TableRow row, TableRow names) {
        int filled = row.filled();
        return filled > 2
                && 2 * filled > names.filled()
                && filled <= names.filled()
                && !row.cell(0).equals("TOA5");
    }

    private static UnreadableFileException noData(TableSample sample) {
        List<TableRow> head = sample.head();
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
                    + MessageText.quote(head.get(0).text()));
        }
        TableRow last = head.get(head.size() - 1);
        String cause = sample.dated().isEmpty()
                ? "No column holds dates and times, such as 2026-01-12 09:30, seconds since 1970 or Excel's serial days (for elapsed times, give --map time=COLUMN and --start)"
                : "No row holds both a time and a number";
        return new UnreadableFileException(cause + ". The file starts with "
                + MessageText.quote(head.get(0).text()) + ", and line " + last.line() + " is "
                + MessageText.quote(last.text()));
    }

    /** Whether a map's selector means any column here. */
    public boolean has(String role, String selector) {
        return TableColumn.find(columns, role, selector) != null;
    }

    /** The column that the user named for a role other than a channel; null if there is no such option. */
    @Nullable
    TableColumn mapped(ReadOptions options, String role) {
        String selector = options.roles().get(role);
        if (selector == null) {
            return null;
        }
        TableColumn column = TableColumn.find(columns, role, selector);
        if (column == null) {
            throw TableColumn.notFound(columns, role, selector);
        }
        return column;
    }
}
