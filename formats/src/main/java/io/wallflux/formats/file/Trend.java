package io.wallflux.formats.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a trend export, which has one row for each point and time.
 *
 * @param names the columns that together name a row's point
 */
record Trend(
        List<Column> names,
        Column value,
        @Nullable Column unit,
        @Nullable Column status) {
    private static final int LONGEST_NAME = 512;
    private static final Pattern BAD = Pattern.compile(
            "(?i)(?<!no[ _-]?)(?<![a-z])(bad|fault|fail|down|offline|invalid|error|stale|uncertain|unreliable|disabled|null"
                    + "|out[ _-]?of[ _-]?service|no[ _-]?sensor|(over|under)[ _-]?range|(open|shorted)[ _-]?loop)");

    /** The trend columns of a table; null if each of its columns is a point of its own. */
    static @Nullable Trend find(Header header, Shape shape, ReadOptions options) {
        List<Column> columns = header.columns();
        Column point = header.mapped(options, "point");
        Column value = header.mapped(options, "value");
        boolean asked = point != null || value != null;
        if (value == null) {
            value = first(columns, column -> Names.isValue(column.name()) && column.holdsValues());
        }
        if (!asked && columns.stream().anyMatch(column -> column.meaning() != null)) {
            return null;
        }
        List<Column> names = point != null
                ? List.of(point)
                : columns.stream()
                        .filter(column -> Names.isPoint(column.name()))
                        .toList();
        List<Column> valued = columns.stream()
                .filter(column -> column.holdsValues() && !column.samples().isEmpty())
                .toList();
        if (value == null
                && valued.size() == 1
                && names.stream().anyMatch(column -> !column.holdsValues() && (asked || varies(column, shape)))) {
            value = valued.get(0);
        }
        if (names.isEmpty()) {
            names = columns.stream()
                    .filter(column -> !column.holdsValues()
                            && varies(column, shape)
                            && !shape.dated().contains(column.index()))
                    .filter(column -> !Names.isUnit(column.name())
                            && !Names.isStatus(column.name())
                            && !Names.isTime(column.name()))
                    .limit(1)
                    .toList();
        }
        if (value == null || names.isEmpty()) {
            if (asked) {
                throw new UnreadableFileException(
                        "A trend export needs both --map point=COLUMN and --map value=COLUMN. Found: "
                                + Column.labels(columns),
                        ReadOption.MAP);
            }
            return null;
        }
        return new Trend(
                names,
                value,
                first(columns, column -> Names.isUnit(column.name())),
                first(columns, column -> Names.isStatus(column.name())));
    }

    private static boolean varies(Column column, Shape shape) {
        return shape.cells(column.index()).stream().distinct().count() > 1;
    }

    private static @Nullable Column first(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    /** The points of the whole table, as if they were columns. */
    List<Column> points(Table table, Header header, TimeColumns time) throws IOException {
        Map<String, Column> points = new LinkedHashMap<>();
        table.scan(header.firstLine(), row -> {
            String name = pointOf(row);
            Column point = points.get(name);
            if (point == null && row.cells().size() > value.index() && time.read(row) != null) {
                Limits.check(
                        points.size() + 1,
                        Limits.POINTS,
                        "The file names more than the limit of %s points. Export fewer");
                Limits.check(name.length(), LONGEST_NAME, "A point's name is longer than the limit of %s characters");
                List<String> parts =
                        names.stream().map(column -> row.cell(column.index())).toList();
                String written = unitOf(row).isEmpty() ? Heading.of(name).unit() : Wording.clip(unitOf(row));
                point = new Column(
                        points.size() + 1,
                        value.index(),
                        name,
                        parts.size() > 1 ? parts : List.of(),
                        written != null ? written : value.unit(),
                        true,
                        new ArrayList<>());
                points.put(name, point);
            }
            if (point != null && point.samples().size() < Column.SAMPLES) {
                point.samples().add(Wording.clip(row.cell(value.index())));
            }
        });
        return List.copyOf(points.values());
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
