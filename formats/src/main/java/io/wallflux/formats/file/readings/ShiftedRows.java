package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.value.ParsedNumber;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the short rows that lack a cell in the middle, so that the values after it have moved to the left.
 *
 * <p>A count of cells cannot tell them from rows whose last cells were left off, but the values can: one that has moved
 * continues a later column and not the one that it stands in. Each run of equally short rows is judged at both ends,
 * where it meets longer rows. A shift can hide where two columns cross, so if nine in ten rows of one length are
 * shifted, the rest are taken to be too.
 */
final class ShiftedRows {
    /** A shift moves every cell up to the row's end, so a few there that are in place rule it out. */
    private static final int GIVE_UP = -3;

    private static final long ODDS = 9;
    private static final int MAX_SHIFT = 16; // Bounds the work in a very wide table.

    private final int firstMovable;
    private final int lastRead;
    private final BitSet lines = new BitSet();

    /** Each column's latest cell in a row that is not shifted. */
    private final List<String> latest = new ArrayList<>();

    /** By the number of cells: the rows that are shifted, less {@link #ODDS} for each that is not. */
    private final Map<Integer, Long> balance = new HashMap<>();

    private @Nullable TableRow previous;
    private int runStart;
    private int runLength;

    /**
     * @param firstMovable the column after the time. A time that can be read shows that nothing before it is missing
     * @param lastRead the last column that is read. A cell that is missing after it does no harm
     */
    ShiftedRows(int firstMovable, int lastRead) {
        this.firstMovable = firstMovable;
        this.lastRead = lastRead;
    }

    /** Looks at the next row that has a time. */
    void observe(TableRow row) {
        TableRow before = previous;
        previous = row;
        int size = row.cells().size();
        boolean shifted = before != null && lines.get(before.line());
        boolean newRun = before != null && before.cells().size() != size;
        if (before != null && !shifted) {
            // A longer row that has lost a cell looks like one more row of the run before it.
            if (newRun && isShifted(before.cells(), latest)) {
                mark(before, before.line(), 1);
            } else {
                remember(before);
            }
        }
        if (before != null && newRun) {
            shifted = isShifted(row.cells(), latest);
            if (!shifted && !lines.get(before.line()) && isShifted(before.cells(), row.cells())) {
                // If no earlier row was as long as this one, they all lacked the cell.
                mark(before, size > latest.size() ? 0 : runStart, runLength);
            }
            runStart = row.line();
            runLength = 0;
        }
        runLength++;
        balance.merge(size, -ODDS, Long::sum);
        if (shifted) {
            mark(row, row.line(), 1);
        }
    }

    private void mark(TableRow last, int firstLine, int rows) {
        lines.set(firstLine, last.line() + 1);
        balance.merge(last.cells().size(), (ODDS + 1) * rows, Long::sum);
    }

    private void remember(TableRow row) {
        for (int i = 0; i < row.cells().size(); i++) {
            if (i == latest.size()) {
                latest.add(row.cell(i));
            } else if (!row.cell(i).isEmpty()) {
                latest.set(i, row.cell(i));
            }
        }
    }

    /** Whether a row is shifted. The answer is final once all rows have been observed. */
    boolean contains(TableRow row) {
        return lines.get(row.line()) || nearlyAllAreShifted(row.cells().size());
    }

    boolean nearlyAllAreShifted(int cells) {
        return balance.getOrDefault(cells, 0L) > 0;
    }

    /** Puts the gap where the most cells after it fit later columns better than their own. */
    private boolean isShifted(List<String> cells, List<String> longer) {
        int missing = longer.size() - cells.size();
        int votes = 0;
        int mostVotes = 0;
        int gap = Integer.MAX_VALUE;
        for (int i = cells.size() - 1; i >= firstMovable && missing > 0 && votes > GIVE_UP; i--) {
            String cell = cells.get(i);
            double own = distance(cell, longer.get(i));
            if (Double.isNaN(own)) {
                continue;
            }
            double later = longer.subList(i + 1, i + 1 + Math.min(missing, MAX_SHIFT)).stream()
                    .mapToDouble(other -> distance(cell, other))
                    .filter(distance -> !Double.isNaN(distance))
                    .min()
                    .orElse(Double.NaN);
            votes += later < own ? 1 : later > own ? -1 : 0;
            if (votes > 0 && votes >= mostVotes) {
                mostVotes = votes;
                gap = i;
            }
        }
        return gap <= lastRead;
    }

    /** How far apart two cells are. All words are alike, and unlike any number. NaN if either has no value. */
    private static double distance(String one, String other) {
        if (isBlank(one) || isBlank(other)) {
            return Double.NaN;
        }
        double first = number(one);
        double second = number(other);
        if (Double.isNaN(first) == Double.isNaN(second)) {
            return Double.isNaN(first) ? 0 : Math.abs(first - second);
        }
        return Double.POSITIVE_INFINITY;
    }

    private static boolean isBlank(String cell) {
        return cell.isEmpty() || ParsedNumber.isMissing(cell) || ParsedNumber.isSentinel(number(cell));
    }

    /** The decimal mark is not yet known, so 1,234 and 1.234 are both taken as decimals. */
    private static double number(String cell) {
        ParsedNumber number = ParsedNumber.parse(cell);
        if (number == null) {
            return Double.NaN;
        }
        return Double.isNaN(number.withPoint()) || Math.abs(number.withComma()) < Math.abs(number.withPoint())
                ? number.withComma()
                : number.withPoint();
    }
}
