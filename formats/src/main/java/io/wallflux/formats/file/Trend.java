package io.wallflux.formats.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a trend export, which has one row for each point and time.
 *
 * @param names the columns that together name a row's point
 * @param values one column, or several where each row is of a device with several sensors
 */
record Trend(
        List<Column> names,
        List<Column> values,
        @Nullable Column unit,
        @Nullable Column status) {
    private static final int LONGEST_NAME = 512;
    private static final Pattern BAD = Pattern.compile(
            "(?i)(?<!no[ _-]?)(?<![a-z])(bad|fault|fail|down|offline|invalid|error|stale|uncertain|unreliable|disabled"
                    + "|null|out[ _-]?of[ _-]?service|no[ _-]?sensor|(over|under)[ _-]?range|(open|shorted)[ _-]?loop)");

    /** The trend columns among those that hold no time; null if each of them is a point of its own. */
    static @Nullable Trend find(Header header, List<Column> columns, Shape shape, ReadOptions options) {
        Column point = header.mapped(options, "point");
        Column value = header.mapped(options, "value");
        boolean asked = point != null || value != null;
        List<Column> filled =
                columns.stream().filter(column -> !column.samples().isEmpty()).toList();
        List<Column> names = point != null ? List.of(point) : all(filled, column -> Names.isPoint(column.name()));
        boolean alternating = names.stream().anyMatch(column -> isLabel(column) && alternates(column, shape));
        if (!asked && !alternating && columns.stream().anyMatch(column -> column.meaning() != null)) {
            return null;
        }
        List<Column> numbers =
                all(filled, column -> column.holdsValues() && !Names.isPoint(column.name()) && !column.equals(point));
        List<Column> values = value != null ? List.of(value) : all(numbers, column -> Names.isValue(column.name()));
        boolean labelled = names.stream().anyMatch(column -> isLabel(column) && varies(column, shape));
        if (values.isEmpty() && (asked || alternating || (labelled && numbers.size() == 1))) {
            values = numbers;
        }
        if (names.isEmpty()) {
            names = filled.stream()
                    .filter(column -> !column.holdsValues()
                            && varies(column, shape)
                            && !shape.dated().contains(column.index()))
                    .filter(column -> !Names.isUnit(column.name()) && !Names.isStatus(column.name()))
                    .filter(column -> asked || alternates(column, shape))
                    .limit(1)
                    .toList();
        }
        if (values.isEmpty() || names.isEmpty()) {
            if (asked) {
                throw new UnreadableFileException(
                        "A trend export needs both --map point=COLUMN and --map value=COLUMN. Found: "
                                + Column.labels(columns),
                        ReadOption.MAP);
            }
            return null;
        }
        Column unit = values.size() > 1 ? null : first(columns, column -> Names.isUnit(column.name()));
        return new Trend(names, values, unit, first(columns, column -> Names.isStatus(column.name())));
    }

    /** Whether a column holds names or serial numbers, unlike the readings under a heading such as "Sensor". */
    private static boolean isLabel(Column column) {
        return !column.holdsValues() || Heading.fold(column.name()).endsWith("id");
    }

    private static boolean varies(Column column, Shape shape) {
        return shape.cells(column.index()).stream().distinct().count() > 1;
    }

    /** Whether a column's cells change and come back, as where several sensors take turns. */
    private static boolean alternates(Column column, Shape shape) {
        List<String> cells = shape.cells(column.index());
        long changes = IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                .count();
        return changes >= cells.stream().distinct().count() && 4 * changes > cells.size();
    }

    private static List<Column> all(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }

    private static @Nullable Column first(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    /** The points of the whole table, as if they were columns. */
    List<Column> points(Table table, Header header, TimeColumns time) throws IOException {
        Map<String, Column> points = new LinkedHashMap<>();
        table.scan(header.firstLine(), row -> {
            for (Column value : values) {
                String cell = row.cell(value.index());
                String key = pointOf(row) + '\n' + value.index();
                Column point = points.get(key);
                if (point == null && !cell.isEmpty() && time.read(row) != null) {
                    Limits.check(
                            points.size() + 1,
                            Limits.POINTS,
                            "The file names more than the limit of %s points. Export fewer");
                    point = point(points.size() + 1, row, value);
                    points.put(key, point);
                }
                if (point != null && point.samples().size() < Column.SAMPLES) {
                    point.samples().add(Wording.clip(cell));
                }
            }
        });
        return List.copyOf(points.values());
    }

    private Column point(int number, Row row, Column value) {
        List<String> parts = new ArrayList<>(
                names.stream().map(column -> row.cell(column.index())).toList());
        if (values.size() > 1 || !Names.isValue(value.name())) {
            parts.add(value.name());
        }
        String name = values.size() > 1 ? String.join("/", parts) : pointOf(row);
        Limits.check(name.length(), LONGEST_NAME, "A point's name is longer than the limit of %s characters");
        String written = unitOf(row).isEmpty() ? Heading.of(name).unit() : Wording.clip(unitOf(row));
        return new Column(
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

    String pointOf(Row row) {
        return names.size() == 1
                ? row.cell(names.get(0).index())
                : String.join(
                        "/",
                        names.stream().map(column -> row.cell(column.index())).toList());
    }

    /** The unit that a row states; empty if none. */
    String unitOf(Row row) {
        return unit == null ? "" : row.cell(unit.index());
    }

    boolean isMarkedBad(Row row) {
        return status != null && BAD.matcher(row.cell(status.index())).find();
    }
}
