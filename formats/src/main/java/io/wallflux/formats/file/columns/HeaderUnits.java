package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The places where a table states its units: in the names, in a row above or below them, in columns, or in a title. */
final class HeaderUnits {
    private static final Map<Unit, Pattern> MENTIONS = Map.of(
            Unit.FAHRENHEIT, Pattern.compile("(?i)[°º] ?F\\b|℉|\\bdeg\\.? ?F\\b|fahrenheit|\\bunits?\\W{1,3}F\\b"),
            Unit.BTU, Pattern.compile("(?i)\\bbtu\\b"),
            Unit.MILLIVOLTS, Pattern.compile("\\bmV\\b(?! ?/)|(?i:millivolt)"));

    private static final Pattern NO_UNIT = Pattern.compile("(?is)[\\W\\d_]*|n/?a|none|units?|avg|smp");

    private final TableSample sample;
    private final List<String> names;
    private final boolean unitsInBrackets;
    private final int unitsLine;
    private final Preamble preamble;
    private final List<TableRow> unitRows;
    private final List<Integer> unitColumns;

    /** Looks at the rows above the data. A table without names has an empty row for them, and all others below it. */
    HeaderUnits(
            TableSample sample,
            Preamble preamble,
            TableRow namesRow,
            List<TableRow> below,
            List<Integer> valueColumns) {
        this.sample = sample;
        this.preamble = preamble;
        unitRows = Stream.concat(
                        preamble.headings().stream().filter(row -> holdsOnlyUnits(row, valueColumns)), below.stream())
                .toList();
        unitsLine = unitRows.stream()
                .filter(row -> isUnitRow(row, valueColumns))
                .mapToInt(TableRow::line)
                .findFirst()
                .orElse(0);
        names = namesRow.cells();
        unitsInBrackets = names.stream()
                .anyMatch(name -> (name.endsWith(")") || name.endsWith("]"))
                        && Heading.of(name).unit() != null);
        unitColumns = IntStream.range(0, sample.width())
                .filter(i -> !valueColumns.contains(i) && sample.mostly(i, Unit::isUnit))
                .boxed()
                .toList();
    }

    private static boolean holdsOnlyUnits(TableRow row, List<Integer> valueColumns) {
        List<String> cells = valueColumns.stream()
                .map(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return 2 * cells.size() > valueColumns.size()
                && cells.stream().noneMatch(cell -> cell.matches("-?\\d+[.,]\\d+"))
                && isUnitRow(row, valueColumns);
    }

    /** Whether half or more of a row's cells above values are units, so that the others are meant as units too. */
    private static boolean isUnitRow(TableRow row, List<Integer> valueColumns) {
        List<String> cells = valueColumns.stream()
                .map(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty() && 2 * cells.stream().filter(Unit::isUnit).count() >= cells.size();
    }

    /** A column's unit as written; all of them, if they disagree; null if none is stated. */
    @Nullable
    String of(int index, String name) {
        String unit = Heading.of(name).unit();
        for (TableRow row : unitRows) {
            String cell = row.cell(index);
            String within = Heading.of(cell).unit();
            // Within a second name, a lone letter is more likely a label than a unit.
            unit = reconcile(unit, !Unit.isUnit(cell) && within != null && within.length() > 1 ? within : cell);
        }
        if (!unitColumns.isEmpty()) {
            int first = unitColumns.get(0);
            int beside = first > 0 && sample.holdsValues(first - 1) ? index + 1 : index - 1;
            if (unitColumns.contains(beside)) {
                for (String cell :
                        sample.cells(beside).stream().distinct().limit(4).toList()) {
                    unit = reconcile(unit, cell);
                }
            }
        }
        unit = unit != null ? unit : unknown(index, name);
        return unit != null ? unit : preamble.unitOf(name);
    }

    /** What stands where a column's unit would, and is no unit that is known. It must not pass for the usual one. */
    private @Nullable String unknown(int index, String name) {
        for (TableRow row : unitRows) {
            String cell = row.cell(index);
            if (!NO_UNIT.matcher(cell).matches()
                    && (row.line() == unitsLine
                            || (Unit.looksLikeUnit(cell) && Heading.strayUnit(cell, false) == null))) {
                return MessageText.clip(cell);
            }
        }
        if (ColumnNames.isValue(name)) {
            for (int i = 0; i < names.size(); i++) {
                if (ColumnNames.isUnit(names.get(i))
                        && !sample.holdsValues(i)
                        && !sample.cells(i).isEmpty()) {
                    return MessageText.clip(sample.cells(i).get(0));
                }
            }
        }
        return Stream.concat(Stream.of(name), unitRows.stream().map(row -> row.cell(index)))
                .map(text -> Heading.strayUnit(text, unitsInBrackets))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String reconcile(@Nullable String unit, String cell) {
        if (!Unit.isUnit(cell)) {
            return unit;
        }
        return unit != null && Unit.of(unit) != Unit.of(cell) ? MessageText.clip(unit + " or " + cell) : cell;
    }

    /** Units other than the usual that a title mentions, without saying for which column. */
    Set<Unit> mentioned() {
        Set<Unit> units = EnumSet.noneOf(Unit.class);
        List<String> stated = unitRows.stream()
                .map(row -> String.join(" ", row.cells()).strip())
                .toList();
        MENTIONS.forEach((unit, pattern) -> {
            if (preamble.lines().stream().filter(pattern.asPredicate()).anyMatch(line -> !stated.contains(line))) {
                units.add(unit);
            }
        });
        return units;
    }
}
