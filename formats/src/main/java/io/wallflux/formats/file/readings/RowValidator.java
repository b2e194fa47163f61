package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.columns.ColumnNames;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TableHeader;
import io.wallflux.formats.file.columns.TrendExport;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Detects rows that do not match the header: truncated, shifted, or below a different header. */
final class RowValidator {
    private static final int ROWS_TO_LEARN_FROM = 3; // A judgement: fewer do not show how values are written.

    private static final Pattern NOTES = Pattern.compile("(?i)comments?|notes?|remarks?");

    private final TableHeader header;
    private final boolean aligned;
    private final List<ChannelSource> sources;
    private final @Nullable TrendExport trend;
    private final ReadLog log;
    private final int lastTime;
    private final int fewest;
    private final int most;
    private final @Nullable TableColumn wallColumn;

    /** For each point that is read from cells after the time. A table that is no trend export has one point, with an empty name. */
    private final Map<String, ShiftedRows> shifted = new HashMap<>();

    /** The rows without their empty last cells, since a spreadsheet fills a short row up with those. */
    private final ShiftedRows padded;

    /** Whether a row has an empty cell between others, which shows that the logger does not drop such cells. */
    private boolean keepsPlaces;

    private String wall = "";
    private @Nullable TableRow previous;
    private boolean notedShort;
    private int learnt;
    private int fewestDecimals = Integer.MAX_VALUE;

    RowValidator(
            Table table, TableHeader header, List<ChannelSource> sources, @Nullable TrendExport trend, ReadLog log) {
        this.header = header;
        this.sources = sources;
        this.trend = trend;
        this.log = log;
        lastTime = IntStream.range(0, header.columns().size())
                .filter(i -> sources.stream().anyMatch(source -> source.time.includes(i)))
                .max()
                .orElse(-1);
        Map<String, Integer> lastRead = new HashMap<>();
        sources.forEach(source -> lastRead.merge(source.column.point(), source.column.index(), Math::max));
        lastRead.forEach((point, last) -> {
            if (trend == null || last > lastTime) {
                shifted.put(point, new ShiftedRows(lastTime + 1, last));
            }
        });
        padded = new ShiftedRows(lastTime + 1, lastRead.getOrDefault("", -1));
        aligned = table.isSheet();
        TableSample sample = table.sample();
        most = header.width() > 0 ? header.width() : sample.width();
        int usual = Math.min(sample.width(), header.columns().size());
        long shorter =
                sample.data().stream().filter(row -> row.cells().size() < usual).count();
        // Some loggers omit a row's trailing empty cells. Over 5 % of short rows is taken as that, not as damage.
        boolean omitsEmpty = shorter > 1 && shorter * 20 > sample.rows();
        fewest = table.delimiter() == ' ' ? most : omitsEmpty ? 0 : usual;
        wallColumn = header.columns().stream()
                .filter(column -> column.name().matches("(?i)wall(_?id)?") && !column.holdsValues())
                .findFirst()
                .orElse(null);
    }

    /** Looks at a row that has a time, before any is checked. */
    void observe(TableRow row) {
        ShiftedRows rows = shiftedRows(row);
        if (rows != null && !aligned && !overflows(row)) {
            rows.observe(row);
        }
        if (trend == null && !keepsPlaces) {
            List<String> filled = row.cells().subList(0, row.filled());
            keepsPlaces = filled.contains("");
            padded.observe(new TableRow(row.line(), filled, true, false));
        }
    }

    private @Nullable ShiftedRows shiftedRows(TableRow row) {
        return shifted.get(trend == null ? "" : trend.pointOf(row));
    }

    /** What is wrong with a row that has a time; null if nothing. Rows must come in the file's order. */
    @Nullable
    SkipReason defect(TableRow row) {
        if (!aligned) {
            ShiftedRows rows = shiftedRows(row);
            // Points may differ in their number of cells. A time that can be read shows that those before it are in
            // place.
            boolean inPlace =
                    trend != null && rows == null && trend.names().stream().allMatch(name -> name.index() < lastTime);
            boolean tooFew = row.cells().size() < fewest && !inPlace;
            if (!row.ended() && (row.broken() || tooFew || endsEarly(row))) {
                return SkipReason.TRUNCATED_ROW;
            }
            if ((row.broken() && isRead(row.cells().size() - 1))
                    || tooFew
                    || overflows(row)
                    || (rows != null && rows.contains(row))) {
                return SkipReason.RAGGED_ROW;
            }
            if (rows != null) {
                noteIfShort(row);
            }
            learn(row);
        }
        if (!keepsPlaces
                && padded.nearlyAllAreShifted(row.filled())
                && row.filled() < header.columns().size()) {
            log.assume(
                    "padded",
                    "Line " + row.line()
                            + " ends in an empty cell, and its values fit the columns to their right better."
                            + " Such rows were read as they stand. If they have lost a cell, delete them.");
        }
        checkWall(row);
        return null;
    }

    /** Says once that short rows were read, unless they lack only a column of notes. */
    private void noteIfShort(TableRow row) {
        int size = row.cells().size();
        TableColumn lacked = size < header.columns().size() ? header.columns().get(size) : null;
        if (!notedShort
                && lacked != null
                && lacked.holdsValues()
                && !NOTES.matcher(lacked.name()).matches()) {
            notedShort = true;
            log.assume("Line " + row.line() + " ends before column " + lacked.label()
                    + ". Such rows were taken to lack only their last cells, unless their values show a shift.");
        }
    }

    /** Text beyond the last column may be a note, but a number there means that the cells have shifted. */
    private boolean overflows(TableRow row) {
        for (int i = most; i < row.cells().size(); i++) {
            if (ParsedNumber.parse(row.cell(i)) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean isRead(int index) {
        return sources.stream().anyMatch(source -> source.column.index() == index || source.time.includes(index));
    }

    private void learn(TableRow row) {
        previous = row;
        String last = row.cell(most - 1);
        if (!last.isEmpty() && Character.isDigit(last.charAt(last.length() - 1))) {
            learnt++;
            fewestDecimals = Math.min(fewestDecimals, decimals(last));
        }
    }

    /** Whether the last cell of a row without a line end is shorter than any whole one would be. */
    private boolean endsEarly(TableRow row) {
        int index = row.cells().size() - 1;
        String cell = row.cell(index);
        if (previous == null || !isRead(index) || cell.isEmpty()) {
            return false;
        }
        String before = previous.cell(index);
        if (sources.stream().anyMatch(source -> source.time.includes(index))) {
            return cell.length() < before.length() - 1 || (before.endsWith("Z") && !cell.endsWith("Z"));
        }
        if (index < most - 1) {
            return true;
        }
        if (learnt < ROWS_TO_LEARN_FROM || ParsedNumber.isMissing(cell)) {
            return false;
        }
        int wholeDigitsBefore = before.length() - (decimals(before) > 0 ? decimals(before) + 1 : 0);
        boolean fewerDigits =
                decimals(cell) == 0 && cell.length() < wholeDigitsBefore && before.startsWith(cell) && trend == null;
        // Some loggers drop trailing zeros. After 20 rows, a value that ends in 0 would probably have shown that.
        return fewerDigits || (decimals(cell) < fewestDecimals && (decimals(cell) == 0 || learnt >= 20));
    }

    private static int decimals(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? 0 : cell.length() - mark - 1;
    }

    private void checkWall(TableRow row) {
        String name = wallColumn == null ? "" : row.cell(wallColumn.index());
        if (!name.isEmpty() && !wall.isEmpty() && !name.equals(wall)) {
            throw new UnreadableFileException(
                    "The file holds several walls: " + MessageText.quote(wall) + ", and from line " + row.line() + " "
                            + MessageText.quote(name) + ". Split it into a file for each wall");
        }
        wall = name.isEmpty() ? wall : name;
    }

    /** Whether a row without a time repeats one of the header's. A header that differs is refused. */
    boolean repeatsHeader(TableRow row) {
        if (header.rows().stream().anyMatch(above -> sameCells(above, row))) {
            return true;
        }
        for (ChannelSource source : sources) {
            TableColumn column = header.columns().get(source.column.index());
            if (redefines(row, column, source)) {
                throw new UnreadableFileException("The columns or their units change at line " + row.line() + ": "
                        + MessageText.quote(row.text()) + ". Split the file there, and give both parts");
            }
        }
        return false;
    }

    private static boolean redefines(TableRow row, TableColumn column, ChannelSource source) {
        String cell = row.cell(column.index());
        if (cell.equalsIgnoreCase(column.name())) {
            return false;
        }
        TableColumn date = source.time.date();
        boolean named = !column.name().isEmpty()
                && row.filled() > 1
                && row.cells().stream().anyMatch(column.name()::equalsIgnoreCase);
        boolean renamed = !cell.isEmpty()
                && ParsedNumber.parse(cell) == null
                && TimeParser.parse(cell) == null
                && !Unit.isUnit(cell)
                && ((!date.name().isEmpty() && row.cell(date.index()).equalsIgnoreCase(date.name()))
                        || ColumnNames.meaning(cell) != null);
        Unit unit = ParsedNumber.parse(cell) == null ? Unit.of(cell) : null;
        return named || renamed || (unit != null && !Objects.equals(unit, source.conversion.unit()));
    }

    private static boolean sameCells(TableRow one, TableRow other) {
        int filled = one.filled();
        for (int i = 0; i < filled; i++) {
            if (!one.cell(i).equalsIgnoreCase(other.cell(i))) {
                return false;
            }
        }
        return filled == other.filled();
    }
}
