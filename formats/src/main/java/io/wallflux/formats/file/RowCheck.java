package io.wallflux.formats.file;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notices rows whose cells cannot be trusted to be what the header says: cut, shifted, or under another header. */
final class RowCheck {
    private static final int ROWS_TO_LEARN_FROM = 3;

    private final Header header;
    private final boolean aligned;
    private final List<Feed> feeds;
    private final boolean trend;
    private final int fewest;
    private final int most;
    private final @Nullable Column wallColumn;
    private String wall = "";
    private @Nullable Row previous;
    private int learnt;
    private int fewestDecimals = Integer.MAX_VALUE;

    RowCheck(Table table, Header header, List<Feed> feeds, boolean trend) {
        this.header = header;
        this.feeds = feeds;
        this.trend = trend;
        aligned = table.isSheet();
        Shape shape = table.shape();
        most = header.width() > 0 ? header.width() : shape.width();
        int usual = Math.min(shape.width(), header.columns().size());
        long shorter =
                shape.data().stream().filter(row -> row.cells().size() < usual).count();
        // Some loggers leave out a row's empty cells at its end.
        boolean omitsEmpty = shorter > 1 && shorter * 20 > shape.rows();
        fewest = table.delimiter() == ' ' ? most : omitsEmpty ? 0 : usual;
        wallColumn = header.columns().stream()
                .filter(column -> column.name().matches("(?i)wall(_?id)?") && !column.holdsValues())
                .findFirst()
                .orElse(null);
    }

    /** What is wrong with a row that has a time; null if nothing. Rows must come in the file's order. */
    @Nullable
    Skip flaw(Row row) {
        if (!aligned) {
            if (!row.ended() && (row.broken() || row.cells().size() < fewest || endsEarly(row))) {
                return Skip.TRUNCATED_ROW;
            }
            if ((row.broken() && isRead(row.cells().size() - 1)) || row.cells().size() < fewest || overflows(row)) {
                return Skip.RAGGED_ROW;
            }
            learn(row);
        }
        checkWall(row);
        return null;
    }

    /** A note may stand beyond the last column. A number there has been pushed out of its place. */
    private boolean overflows(Row row) {
        for (int i = most; i < row.cells().size(); i++) {
            if (Numeral.parse(row.cell(i)) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean isRead(int index) {
        return feeds.stream().anyMatch(feed -> feed.column.index() == index || feed.time.includes(index));
    }

    private void learn(Row row) {
        previous = row;
        String last = row.cell(most - 1);
        if (!last.isEmpty() && Character.isDigit(last.charAt(last.length() - 1))) {
            learnt++;
            fewestDecimals = Math.min(fewestDecimals, decimals(last));
        }
    }

    /** Whether the last cell of a row without a line end is shorter than any whole one would be. */
    private boolean endsEarly(Row row) {
        int index = row.cells().size() - 1;
        String cell = row.cell(index);
        if (previous == null || !isRead(index) || cell.isEmpty()) {
            return false;
        }
        String before = previous.cell(index);
        if (feeds.stream().anyMatch(feed -> feed.time.includes(index))) {
            return cell.length() < before.length() - 1 || (before.endsWith("Z") && !cell.endsWith("Z"));
        }
        if (index < most - 1) {
            return true;
        }
        if (learnt < ROWS_TO_LEARN_FROM || Numeral.isMissing(cell)) {
            return false;
        }
        int wholeDigitsBefore = before.length() - (decimals(before) > 0 ? decimals(before) + 1 : 0);
        boolean fewerDigits =
                decimals(cell) == 0 && cell.length() < wholeDigitsBefore && before.startsWith(cell) && !trend;
        return fewerDigits || (decimals(cell) < fewestDecimals && (decimals(cell) == 0 || learnt >= 20));
    }

    private static int decimals(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? 0 : cell.length() - mark - 1;
    }

    private void checkWall(Row row) {
        String name = wallColumn == null ? "" : row.cell(wallColumn.index());
        if (!name.isEmpty() && !wall.isEmpty() && !name.equals(wall)) {
            throw new UnreadableFileException(
                    "The file holds several walls: " + Wording.quote(wall) + ", and from line " + row.line() + " "
                            + Wording.quote(name) + ". Split it into a file for each wall");
        }
        wall = name.isEmpty() ? wall : name;
    }

    /** Whether a row without a time repeats one of the header's. A header that differs is refused. */
    boolean repeatsHeader(Row row) {
        if (header.rows().stream().anyMatch(above -> sameCells(above, row))) {
            return true;
        }
        for (Feed feed : feeds) {
            Column column = header.columns().get(feed.column.index());
            if (redefines(row, column, feed)) {
                throw new UnreadableFileException("The columns or their units change at line " + row.line() + ": "
                        + Wording.quote(row.text()) + ". Split the file there, and give both parts");
            }
        }
        return false;
    }

    private static boolean redefines(Row row, Column column, Feed feed) {
        String cell = row.cell(column.index());
        if (cell.equalsIgnoreCase(column.name())) {
            return false;
        }
        Column date = feed.time.date();
        boolean named = !column.name().isEmpty()
                && row.filled() > 1
                && row.cells().stream().anyMatch(column.name()::equalsIgnoreCase);
        boolean renamed = !cell.isEmpty()
                && Numeral.parse(cell) == null
                && Stamps.parse(cell) == null
                && !Unit.isUnit(cell)
                && ((!date.name().isEmpty() && row.cell(date.index()).equalsIgnoreCase(date.name()))
                        || Names.meaning(cell) != null);
        Unit unit = Numeral.parse(cell) == null ? Unit.of(cell) : null;
        return named || renamed || (unit != null && !Objects.equals(unit, feed.conversion.unit()));
    }

    private static boolean sameCells(Row one, Row other) {
        int filled = one.filled();
        for (int i = 0; i < filled; i++) {
            if (!one.cell(i).equalsIgnoreCase(other.cell(i))) {
                return false;
            }
        }
        return filled == other.filled();
    }
}
