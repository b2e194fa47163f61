package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a trend export, which has one row for each point and time.
 *
 * @param names the columns that together name a row's point
 * @param values one column, or several where each row is of a device with several sensors
 */
public record TrendExport(
        List<TableColumn> names,
        List<TableColumn> values,
        @Nullable TableColumn unit) {
    private static final int MAX_NAME_LENGTH = 512; // As for a sensor's name in a wall's definition.

    /** Home Assistant's history. A thermostat's state is its mode, and what it measures has a column of its own. */
    private static final String ENTITY = "entity_id";

    private static boolean isThermostat(TableColumn column) {
        return column.name().equalsIgnoreCase("current_temperature");
    }

    /** The trend columns among those that hold no time; null if each of them is a point of its own. */
    public static @Nullable TrendExport find(
            TableHeader header, List<TableColumn> columns, TableSample sample, ReadOptions options) {
        TableColumn point = header.mapped(options, "point");
        TableColumn value = header.mapped(options, "value");
        boolean asked = point != null || value != null;
        List<TableColumn> filled =
                columns.stream().filter(column -> !column.samples().isEmpty()).toList();
        List<TableColumn> names =
                point != null ? List.of(point) : all(filled, column -> ColumnNames.isPoint(column.name()));
        boolean alternating = names.stream().anyMatch(column -> isLabel(column) && alternates(column, sample));
        if (!asked && !alternating && columns.stream().anyMatch(column -> column.meaning() != null)) {
            return null;
        }
        List<TableColumn> numbers = all(
                filled, column -> column.holdsValues() && !ColumnNames.isPoint(column.name()) && !column.equals(point));
        List<TableColumn> values =
                value != null ? List.of(value) : all(numbers, column -> ColumnNames.isValue(column.name()));
        if (value == null && names.stream().anyMatch(column -> column.name().equalsIgnoreCase(ENTITY))) {
            values = all(columns, column -> ColumnNames.isValue(column.name()) || isThermostat(column));
        } else if (numbers.isEmpty() && !names.isEmpty() && value == null) {
            // The first points may be switches, whose values are words.
            values = all(filled, column -> ColumnNames.isValue(column.name()));
        }
        boolean labelled = names.stream().anyMatch(column -> isLabel(column) && varies(column, sample));
        if (values.isEmpty() && (asked || alternating || (labelled && numbers.size() == 1))) {
            values = numbers;
        }
        if (names.isEmpty()) {
            names = filled.stream()
                    .filter(column -> !column.holdsValues()
                            && varies(column, sample)
                            && !sample.dated().contains(column.index()))
                    .filter(column -> !ColumnNames.isUnit(column.name()) && !ColumnNames.isStatus(column.name()))
                    .filter(column -> asked || alternates(column, sample))
                    .limit(1)
                    .toList();
        }
        if (values.isEmpty() || names.isEmpty()) {
            if (asked) {
                throw new UnreadableFileException(
                        "A trend export needs both --map point=COLUMN and --map value=COLUMN. Found: "
                                + TableColumn.labels(columns),
                        ReadOption.MAP);
            }
            return null;
        }
        TableColumn unit = values.size() > 1 ? null : first(columns, column -> ColumnNames.isUnit(column.name()));
        return new TrendExport(names, values, unit);
    }

    /** Whether a column holds names or serial numbers, unlike the readings under a heading such as "Sensor". */
    private static boolean isLabel(TableColumn column) {
        return !column.holdsValues() || Heading.fold(column.name()).endsWith("id");
    }

    private static boolean varies(TableColumn column, TableSample sample) {
        return sample.cells(column.index()).stream().distinct().count() > 1;
    }

    /** Whether a column's values recur and change in over a quarter of the rows, as when sensors alternate. */
    private static boolean alternates(TableColumn column, TableSample sample) {
        List<String> cells = sample.cells(column.index());
        long changes = IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                .count();
        return changes >= cells.stream().distinct().count() && 4 * changes > cells.size();
    }

    private static List<TableColumn> all(List<TableColumn> columns, Predicate<TableColumn> test) {
        return columns.stream().filter(test).toList();
    }

    private static @Nullable TableColumn first(List<TableColumn> columns, Predicate<TableColumn> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    /** The points of the whole table, as if they were columns. */
    public List<TableColumn> points(Table table, TableHeader header, TimeColumns time) throws IOException {
        Map<String, TableColumn> points = new LinkedHashMap<>();
        table.scan(header.firstLine(), row -> {
            for (TableColumn value : values) {
                String cell = row.cell(value.index());
                String key = pointOf(row) + '\n' + value.index();
                TableColumn point = points.get(key);
                if (point == null && !cell.isEmpty() && time.read(row) != null) {
                    FileLimits.check(
                            points.size() + 1,
                            FileLimits.POINTS,
                            "The file names more than the limit of %s points. Export fewer");
                    point = point(points.size() + 1, row, value);
                    points.put(key, point);
                }
                if (point != null && point.samples().size() < TableColumn.SAMPLES) {
                    point.samples().add(MessageText.clip(cell));
                }
            }
        });
        return List.copyOf(points.values());
    }

    private TableColumn point(int number, TableRow row, TableColumn value) {
        List<String> parts = new ArrayList<>(
                names.stream().map(column -> row.cell(column.index())).toList());
        boolean oneOfSeveral = values.stream().anyMatch(other -> !other.equals(value) && !isThermostat(other));
        if (oneOfSeveral || !ColumnNames.isValue(value.name())) {
            parts.add(value.name());
        }
        String name = oneOfSeveral ? String.join("/", parts) : pointOf(row);
        FileLimits.check(name.length(), MAX_NAME_LENGTH, "A point's name is longer than the limit of %s characters");
        String written = unitOf(row).isEmpty() ? Heading.of(name).unit() : MessageText.clip(unitOf(row));
        return new TableColumn(
                number,
                value.index(),
                pointOf(row),
                name,
                parts,
                written != null
                        ? written
                        : unit == null ? value.unit() : Heading.of(value.name()).unit(),
                true,
                new ArrayList<>());
    }

    public String pointOf(TableRow row) {
        return names.size() == 1
                ? row.cell(names.get(0).index())
                : String.join(
                        "/",
                        names.stream().map(column -> row.cell(column.index())).toList());
    }

    /** The unit that a row states; empty if none. */
    public String unitOf(TableRow row) {
        return unit == null ? "" : row.cell(unit.index());
    }
}
