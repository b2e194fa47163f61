package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, or a point of a trend export.
 *
 * @param number its position among the columns or points, counted from 1
 * @param index the cell of each row that holds its values
 * @param point the point's name as its rows give it; empty for an ordinary column
 * @param aliases its other names: in further header rows, or the parts of a point's name
 * @param unit its unit as written, known or not
 */
public record TableColumn(
        int number,
        int index,
        String point,
        String name,
        List<String> aliases,
        @Nullable String unit,
        boolean holdsValues,
        List<String> samples) {
    static final int SAMPLES = 5; // As many as a preview shows.

    Stream<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream());
    }

    public TableColumn withoutValues() {
        return new TableColumn(number, index, point, name, aliases, null, false, samples);
    }

    public TableColumn withUnit(Unit known) {
        return new TableColumn(number, index, point, name, aliases, known.symbol(), holdsValues, samples);
    }

    @Nullable
    public Unit knownUnit() {
        return unit == null ? null : Unit.of(unit);
    }

    ColumnNames.@Nullable ChannelMatch meaning() {
        return holdsValues
                ? names().map(ColumnNames::meaning)
                        .filter(Objects::nonNull)
                        .min(Comparator.comparing(ColumnNames.ChannelMatch::certainty))
                        .orElse(null)
                : null;
    }

    /** The name and the number, for messages. */
    public String label() {
        return name.isEmpty() ? "#" + number : MessageText.quote(name) + " (#" + number + ")";
    }

    public static String labels(List<TableColumn> columns) {
        return MessageText.list(columns.stream().map(TableColumn::label).toList());
    }

    /** The name where it is short and stands for this column alone, and else the number. */
    public String selector(List<TableColumn> all) {
        boolean plain =
                !name.isEmpty() && name.length() <= 40 && name.equals(MessageText.clip(name)) && !name.matches("#\\d+");
        return plain && all.stream().filter(other -> other.name.equals(name)).count() == 1 ? name : "#" + number;
    }

    /** The column that {@code --map role=selector} means; null if there is none. */
    static @Nullable TableColumn find(List<TableColumn> columns, String role, String selector) {
        String folded = Heading.fold(selector);
        List<Predicate<TableColumn>> tests = List.of(
                column -> selector.equals("#" + column.number),
                column -> column.name.equals(selector),
                column -> column.name.equalsIgnoreCase(selector),
                column -> column.names().anyMatch(selector::equalsIgnoreCase),
                column -> selector.equals(String.valueOf(column.number)),
                column -> !folded.isEmpty()
                        && column.names()
                                .flatMap(TableColumn::shortenings)
                                .map(Heading::fold)
                                .anyMatch(folded::equals));
        for (Predicate<TableColumn> test : tests) {
            List<TableColumn> found = columns.stream().filter(test).toList();
            if (found.size() > 1) {
                throw new UnreadableFileException(
                        MessageText.quote(selector) + " may mean any of " + labels(found) + ". Give the number, as in "
                                + ReadOption.MAP.flag(role + "=#" + found.get(0).number),
                        ReadOption.MAP);
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return null;
    }

    public static UnreadableFileException notFound(List<TableColumn> columns, String role, String selector) {
        return new UnreadableFileException(
                "There is no column " + MessageText.quote(selector) + " for --map " + role + ". Found: "
                        + labels(columns),
                ReadOption.MAP);
    }

    private static Stream<String> shortenings(String name) {
        return Stream.of(
                name, Heading.of(name).stem(), name.replaceFirst("(?s)[(\\[].*", ""), name.replaceFirst("(?s),.*", ""));
    }
}
