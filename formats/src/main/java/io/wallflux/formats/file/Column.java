package io.wallflux.formats.file;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, or a point of a trend export.
 *
 * @param number its place among its like, counted from 1
 * @param index the cell of each row that holds its values
 * @param point what the rows of a point hold in the columns that name it; empty for a column
 * @param aliases its other names: in further header rows, or the parts of a point's name
 * @param unit its unit as written, known or not
 */
record Column(
        int number,
        int index,
        String point,
        String name,
        List<String> aliases,
        @Nullable String unit,
        boolean holdsValues,
        List<String> samples) {
    static final int SAMPLES = 5;

    Stream<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream());
    }

    Column withoutValues() {
        return new Column(number, index, point, name, aliases, null, false, samples);
    }

    @Nullable
    Unit knownUnit() {
        return unit == null ? null : Unit.of(unit);
    }

    Names.@Nullable Meaning meaning() {
        return holdsValues
                ? names().map(Names::meaning)
                        .filter(Objects::nonNull)
                        .min(Comparator.comparing(Names.Meaning::certainty))
                        .orElse(null)
                : null;
    }

    /** The name and the number, for messages. */
    String label() {
        return name.isEmpty() ? "#" + number : Wording.quote(name) + " (#" + number + ")";
    }

    static String labels(List<Column> columns) {
        return Wording.list(columns.stream().map(Column::label).toList());
    }

    /** The name where it is short and stands for this column alone, and else the number. */
    String selector(List<Column> all) {
        boolean plain =
                !name.isEmpty() && name.length() <= 40 && name.equals(Wording.clip(name)) && !name.matches("#\\d+");
        return plain && all.stream().filter(other -> other.name.equals(name)).count() == 1 ? name : "#" + number;
    }

    /** The column that {@code --map role=selector} means; null if there is none. */
    static @Nullable Column find(List<Column> columns, String role, String selector) {
        String folded = Heading.fold(selector);
        List<Predicate<Column>> tests = List.of(
                column -> selector.equals("#" + column.number),
                column -> column.name.equals(selector),
                column -> column.name.equalsIgnoreCase(selector),
                column -> column.names().anyMatch(selector::equalsIgnoreCase),
                column -> selector.equals(String.valueOf(column.number)),
                column -> !folded.isEmpty()
                        && column.names()
                                .flatMap(Column::shortenings)
                                .map(Heading::fold)
                                .anyMatch(folded::equals));
        for (Predicate<Column> test : tests) {
            List<Column> found = columns.stream().filter(test).toList();
            if (found.size() > 1) {
                throw new UnreadableFileException(
                        Wording.quote(selector) + " may mean any of " + labels(found) + ". Give the number, as in "
                                + Wording.flag(ReadOption.MAP, role + "=#" + found.get(0).number),
                        ReadOption.MAP);
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return null;
    }

    static UnreadableFileException notFound(List<Column> columns, String role, String selector) {
        return new UnreadableFileException(
                "There is no column " + Wording.quote(selector) + " for --map " + role + ". Found: " + labels(columns),
                ReadOption.MAP);
    }

    private static Stream<String> shortenings(String name) {
        return Stream.of(
                name, Heading.of(name).stem(), name.replaceFirst("(?s)[(\\[].*", ""), name.replaceFirst("(?s),.*", ""));
    }
}
