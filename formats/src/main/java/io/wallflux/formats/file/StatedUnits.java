package io.wallflux.formats.file;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The places where a table states its units: in the names, in a row above or below them, in columns, or in a title. */
final class StatedUnits {
    private static final Map<Unit, Pattern> MENTIONS = Map.of(
            Unit.FAHRENHEIT, Pattern.compile("(?i)[°º] ?F\\b|℉|\\bdeg\\.? ?F\\b|fahrenheit|\\bunits?\\W{1,3}F\\b"),
            Unit.BTU, Pattern.compile("(?i)\\bbtu\\b"),
            Unit.MILLIVOLTS, Pattern.compile("\\bmV\\b(?! ?/)|(?i:millivolt)"));

    private final Shape shape;
    private final int namesLine;
    private final List<Row> rows;
    private final List<Row> unitRows;
    private final List<Integer> unitColumns;

    /** Looks at the rows above the data, of which the one at {@code namesLine} holds the names. */
    StatedUnits(Shape shape, List<Row> rows, int namesLine, List<Integer> valued) {
        this.shape = shape;
        this.namesLine = namesLine;
        this.rows = rows;
        unitRows = rows.stream()
                .filter(row -> row.line() > namesLine || (row.line() < namesLine && holdsOnlyUnits(row, valued)))
                .toList();
        unitColumns = IntStream.range(0, shape.width())
                .filter(i -> !valued.contains(i) && shape.mostly(i, Unit::isUnit))
                .boxed()
                .toList();
    }

    private static boolean holdsOnlyUnits(Row row, List<Integer> valued) {
        List<String> cells =
                valued.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList();
        return 2 * cells.size() > valued.size() && cells.stream().allMatch(Unit::isUnit);
    }

    /** A column's unit as written; all of them, if they disagree; null if none is stated. */
    @Nullable
    String of(int index, String name) {
        String unit = Heading.of(name).unit();
        for (Row row : unitRows) {
            String cell = row.cell(index);
            String within = Heading.of(cell).unit();
            // Within a second name, a lone letter is more likely a label than a unit.
            unit = reconcile(unit, !Unit.isUnit(cell) && within != null && within.length() > 1 ? within : cell);
        }
        if (!unitColumns.isEmpty()) {
            int first = unitColumns.get(0);
            int beside = first > 0 && shape.holdsValues(first - 1) ? index + 1 : index - 1;
            if (unitColumns.contains(beside)) {
                for (String cell :
                        shape.cells(beside).stream().distinct().limit(4).toList()) {
                    unit = reconcile(unit, cell);
                }
            }
        }
        return unit;
    }

    private static @Nullable String reconcile(@Nullable String unit, String cell) {
        if (!Unit.isUnit(cell)) {
            return unit;
        }
        return unit != null && Unit.of(unit) != Unit.of(cell) ? Wording.clip(unit + " or " + cell) : cell;
    }

    /** Units other than the usual that a title mentions, without saying for which column. */
    Set<Unit> mentioned() {
        Set<Unit> units = EnumSet.noneOf(Unit.class);
        rows.stream()
                .filter(row -> row.line() < namesLine && !unitRows.contains(row))
                .forEach(row -> {
                    String text = String.join(" ", row.cells());
                    MENTIONS.forEach((unit, pattern) -> {
                        if (pattern.matcher(text).find()) {
                            units.add(unit);
                        }
                    });
                });
        return units;
    }
}
