package io.wallflux.formats.file.table;

import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.ParsedNumber;
import java.util.ArrayList;
import java.util.List;

/**
 * A row of a table.
 *
 * @param line where it starts in the file, counted from 1
 * @param cells without quotes and surrounding spaces
 * @param ended false for a last row that no line end follows
 * @param broken whether it ends inside a quotation
 */
public record TableRow(int line, List<String> cells, boolean ended, boolean broken) {
    /** A cell, which is empty beyond the row's end. */
    public String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The same row with one cell changed, if it has that cell. */
    public TableRow with(int index, String cell) {
        if (index >= cells.size()) {
            return this;
        }
        List<String> changed = new ArrayList<>(cells);
        changed.set(index, cell);
        return new TableRow(line, changed, ended, broken);
    }

    /** The number of cells up to the last one that holds something. */
    public int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    /** The row's start, for a message. */
    public String text() {
        return MessageText.clip(String.join(
                " | ",
                cells.stream()
                        .limit(Math.min(filled(), 16))
                        .map(ParsedNumber::shown)
                        .toList()));
    }
}
