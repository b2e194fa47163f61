package io.wallflux.formats.file.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** The sheets of a workbook, which are counted from 0. */
public interface Sheets extends Closeable {
    int LAST_ROW = 1 << 20; // Excel's own limit.

    List<String> names();

    boolean isVisible(int sheet);

    /** A sheet, with at least its first rows. */
    Table table(int sheet, int rows) throws IOException;
}
