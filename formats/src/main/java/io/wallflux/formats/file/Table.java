package io.wallflux.formats.file;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rows of text in a file, which can be gone through any number of times. */
final class Table {
    /** How many rows are looked at to find the header and the columns' kinds. */
    static final int HEAD_ROWS = 400;

    private static final int HEAD_CHARACTERS = 2 << 20;
    private static final Map<Character, String> DELIMITERS =
            Map.of('\t', "tabs", ';', "semicolons", '|', "pipes", ',', "commas", ' ', "spaces");

    private final Path file;
    private final @Nullable Charset charset;
    private final char delimiter;
    private final @Nullable String sheet;
    private final long serialShift;
    private final Shape shape;
    private boolean codePage;

    /** Looks at one row. */
    @FunctionalInterface
    interface Visitor {
        void visit(Row row) throws IOException;
    }

    private Table(Path file, @Nullable Charset charset, char delimiter, @Nullable String sheet, long serialShift)
            throws IOException {
        this.file = file;
        this.charset = charset;
        this.delimiter = delimiter;
        this.sheet = sheet;
        this.serialShift = serialShift;
        Shape first = Shape.of(head(row -> true));
        // A logger may write its clock for hours before a sensor is plugged in.
        boolean onlyTimes =
                first.rows() == 0 && !first.dated().isEmpty() && first.head().size() == HEAD_ROWS;
        shape = onlyTimes
                ? Shape.of(head(row -> row.line() < HEAD_ROWS / 2 || Shape.isData(row, first.dated())))
                : first;
    }

    private List<Row> head(Predicate<Row> wanted) throws IOException {
        List<Row> head = new ArrayList<>();
        try (Lines lines = new Lines(file, charset)) {
            Rows rows = new Rows(lines, delimiter);
            long size = 0;
            for (Row row = rows.next();
                    row != null && head.size() < HEAD_ROWS && size < HEAD_CHARACTERS;
                    row = rows.next()) {
                if (wanted.test(row)) {
                    head.add(row);
                    size += row.cells().stream()
                            .mapToLong(cell -> cell.length() + 4)
                            .sum();
                }
            }
            codePage = lines.sawCodePage();
        }
        return head;
    }

    static Table ofSheet(Path file, String name, long serialShift) throws IOException {
        return new Table(file, StandardCharsets.UTF_8, '\t', name, serialShift);
    }

    /** Reads text with the delimiter that makes the most rows into a time and numbers. */
    static Table ofText(Path file, ReadOptions options) throws IOException {
        Charset wide = Lines.wideCharset(Packaging.start(file, 512));
        Charset charset = wide != null ? wide : options.encoding;
        if (options.delimiter != null) {
            return new Table(file, charset, options.delimiter, null, 0);
        }
        List<Table> trials = new ArrayList<>();
        for (char delimiter : new char[] {'\t', ';', '|', ','}) {
            trials.add(new Table(file, charset, delimiter, null, 0));
        }
        Comparator<Table> fit = Comparator.<Table>comparingInt(table -> table.shape.rows())
                .thenComparingInt(table -> table.shape.rows() > 0 ? 0 : table.shape.width());
        Table best = trials.stream().max(fit).orElseThrow();
        if (best.shape.rows() == 0) {
            Table spaced = new Table(file, charset, ' ', null, 0);
            return spaced.shape.rows() > 0 && best.shape.width() < 2 ? spaced : best;
        }
        return best;
    }

    Shape shape() {
        return shape;
    }

    char delimiter() {
        return delimiter;
    }

    /** Whether the cells come from a workbook, where none can slip into another column. */
    boolean isSheet() {
        return sheet != null;
    }

    /** Milliseconds to add to a serial date, for workbooks that count from 1904. */
    long serialShift() {
        return serialShift;
    }

    /** Whether text that is not UTF-8 has been met, and read as windows-1252. */
    boolean assumedCodePage() {
        return codePage;
    }

    String format() {
        if (sheet != null) {
            return "xlsx, sheet " + Wording.quote(sheet);
        }
        Charset used = charset != null ? charset : codePage ? Lines.WINDOWS : StandardCharsets.UTF_8;
        return "text, " + DELIMITERS.get(delimiter) + ", " + used.name();
    }

    /** Goes through the rows from a line on. */
    void scan(int firstLine, Visitor visitor) throws IOException {
        try (Lines lines = new Lines(file, charset)) {
            Rows rows = new Rows(lines, delimiter);
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() >= firstLine) {
                    visitor.visit(row);
                }
            }
            codePage |= lines.sawCodePage();
        }
    }
}
