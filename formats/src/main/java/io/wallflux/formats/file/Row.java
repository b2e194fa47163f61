package io.wallflux.formats.file;

import java.util.List;

/**
 * A row of a table.
 *
 * @param line where it starts in the file, counted from 1
 * @param cells without quotes and surrounding spaces
 * @param ended false for a last row that no line end follows
 * @param broken whether it ends inside a quotation
 */
record Row(int line, List<String> cells, boolean ended, boolean broken) {
    /** A cell, which is empty beyond the row's end. */
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The number of cells up to the last one that holds something. */
    int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    /** The row's start, for a message. */
    String text() {
        return Wording.clip(String.join(
                " | ",
                cells.stream().limit(Math.min(filled(), 16)).map(Numeral::shown).toList()));
    }
}
