package io.wallflux.formats.file.table;

import io.wallflux.formats.file.container.LineReader;
import io.wallflux.formats.file.container.Unpacker;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows of text in a file, which can be scanned any number of times. */
public final class Table {
    /** The rows sampled to find the header and the kinds of column: room for a long preamble and ample data. */
    public static final int HEAD_ROWS = 400;

    private static final int HEAD_CHARACTERS = 2 << 20; // Bounds the sample's memory where rows are wide.
    private static final Map<Character, String> DELIMITERS =
            Map.of('\t', "tabs", ';', "semicolons", '|', "pipes", ',', "commas", ' ', "spaces");

    private final Path file;
    private final @Nullable Charset charset;
    private final char delimiter;
    private final @Nullable String sheet;
    private final long serialShift;
    private final Supplier<RowRewriter> rewriters;
    private final TableSample sample;
    private boolean codePage;

    /** Looks at one row. */
    @FunctionalInterface
    public interface RowVisitor {
        void visit(TableRow row) throws IOException;
    }

    /** Changes rows as they are read. Each scan has its own, which sees every row in order and so may keep state. */
    @FunctionalInterface
    public interface RowRewriter {
        /** The row as it is to be read; null if it is no part of the table. */
        @Nullable
        TableRow rewrite(TableRow row);
    }

    private Table(Path file, @Nullable Charset charset, char delimiter, @Nullable String sheet, long serialShift)
            throws IOException {
        this(file, charset, delimiter, sheet, serialShift, () -> row -> row);
    }

    private Table(
            Path file,
            @Nullable Charset charset,
            char delimiter,
            @Nullable String sheet,
            long serialShift,
            Supplier<RowRewriter> rewriters)
            throws IOException {
        this.file = file;
        this.charset = charset;
        this.delimiter = delimiter;
        this.sheet = sheet;
        this.serialShift = serialShift;
        this.rewriters = rewriters;
        TableSample first = TableSample.of(head(row -> true));
        // A logger may write its clock for hours before a sensor is plugged in.
        boolean onlyTimes =
                first.rows() == 0 && !first.dated().isEmpty() && first.head().size() == HEAD_ROWS;
        sample = onlyTimes
                ? TableSample.of(head(row -> row.line() < HEAD_ROWS / 2 || TableSample.isData(row, first.dated())))
                : first;
    }

    private List<TableRow> head(Predicate<TableRow> wanted) throws IOException {
        List<TableRow> head = new ArrayList<>();
        try (LineReader lines = new LineReader(file, charset)) {
            RowReader rows = new RowReader(lines, delimiter, rewriters.get());
            long size = 0;
            for (TableRow row = rows.next();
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

    /** A sheet that has been written out as text, with the words for it, such as {@code xlsx, sheet 'North'}. */
    static Table ofSheet(Path file, String description, long serialShift) throws IOException {
        return new Table(file, StandardCharsets.UTF_8, '\t', description, serialShift);
    }

    public static Table ofText(Path file, @Nullable Charset encoding, char delimiter) throws IOException {
        Charset wide = LineReader.wideCharset(Unpacker.start(file, 512));
        return new Table(file, wide != null ? wide : encoding, delimiter, null, 0);
    }

    /** The same file, with its rows changed. */
    public Table rewritten(Supplier<RowRewriter> newRewriters) throws IOException {
        return new Table(file, charset, delimiter, sheet, serialShift, newRewriters);
    }

    public TableSample sample() {
        return sample;
    }

    public char delimiter() {
        return delimiter;
    }

    /** Whether the cells come from a workbook, where none can slip into another column. */
    public boolean isSheet() {
        return sheet != null;
    }

    /** Milliseconds to add to a serial date, for workbooks that count from 1904. */
    public long serialShift() {
        return serialShift;
    }

    /** Whether text that is not UTF-8 has been met, and read as windows-1252. */
    public boolean assumedCodePage() {
        return codePage;
    }

    public String format() {
        if (sheet != null) {
            return sheet;
        }
        Charset used = charset != null ? charset : codePage ? LineReader.WINDOWS : StandardCharsets.UTF_8;
        return "text, " + DELIMITERS.get(delimiter) + ", " + used.name();
    }

    /** Goes through the rows from a line on. */
    public void scan(int firstLine, RowVisitor visitor) throws IOException {
        try (LineReader lines = new LineReader(file, charset)) {
            RowReader rows = new RowReader(lines, delimiter, rewriters.get());
            for (TableRow row = rows.next(); row != null; row = rows.next()) {
                if (row.line() >= firstLine) {
                    visitor.visit(row);
                }
            }
            codePage |= lines.sawCodePage();
        }
    }
}
