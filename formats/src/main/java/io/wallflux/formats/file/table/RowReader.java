package io.wallflux.formats.file.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.wallflux.formats.file.container.LineReader;
import io.wallflux.formats.file.container.LineReader.Line;
import io.wallflux.formats.file.options.FileLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells. The CSV parser sees one row at a time, because a quotation that a power cut left open would
 * otherwise swallow the rows after it.
 */
final class RowReader {
    private static final int MAX_LINES_PER_ROW = 40; // A judgement: more than a note in a cell needs.
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{2}|\\d{10}");
    /** Spaces, but not those within a time, within the heading "date time", or before a unit in brackets. */
    private static final Pattern SPACES =
            Pattern.compile("(?i)(?<!\\s)\\s++(?!\\d{1,2}:\\d\\d|[ap]m\\b|[(\\[]|(?<=date\\s{1,24})time\\b)");

    private final LineReader lines;
    private final char delimiter;
    private final Table.RowRewriter rewriter;
    private final CsvReader.CsvReaderBuilder parser;
    private final List<Line> ahead = new ArrayList<>();

    RowReader(LineReader lines, char delimiter, Table.RowRewriter rewriter) {
        this.rewriter = rewriter;
        this.lines = lines;
        this.delimiter = delimiter;
        parser = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraCharsAfterClosingQuote(true)
                .skipEmptyLines(false);
    }

    /** The next row that holds anything. */
    @Nullable
    TableRow next() throws IOException {
        for (Line line = peek(0); line != null; line = peek(0)) {
            ahead.remove(0);
            TableRow row = row(line);
            FileLimits.check(row.cells().size(), FileLimits.COLUMNS, "A row has more than the limit of %s columns");
            TableRow rewritten = row.filled() > 0 ? rewriter.rewrite(row) : null;
            if (rewritten != null) {
                return rewritten;
            }
        }
        return null;
    }

    private @Nullable Line peek(int index) throws IOException {
        while (ahead.size() <= index) {
            Line line = lines.next();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(index);
    }

    private TableRow row(Line line) throws IOException {
        String text = line.text();
        if (text.indexOf('"') < 0) {
            return new TableRow(line.number(), split(text), line.ended(), false);
        }
        StringBuilder tidy = new StringBuilder();
        boolean open = tidy(text, false, tidy);
        boolean ended = line.ended();
        StringBuilder joined = open ? new StringBuilder(tidy) : tidy;
        for (int i = 0; open && i < MAX_LINES_PER_ROW && joined.length() < FileLimits.LINE_LENGTH; i++) {
            Line next = peek(i);
            if (next == null || startsRow(next.text())) {
                break;
            }
            if (!tidy(next.text(), true, joined.append(' '))) {
                ahead.subList(0, i + 1).clear();
                tidy = joined;
                ended = next.ended();
                open = false;
            }
        }
        try {
            List<String> cells = parser.ofSingleCsvRecord(
                            tidy.append(open ? "\"" : "").toString())
                    .getFields();
            return new TableRow(
                    line.number(), cells.stream().map(RowReader::trim).toList(), ended, open);
        } catch (CsvParseException e) {
            return new TableRow(line.number(), split(text), ended, true);
        }
    }

    /** Whether a line has a date before any quotation closes, and so is a row of its own. */
    private boolean startsRow(String text) {
        int close = text.indexOf("\"" + delimiter, 1);
        String start = close < 0 ? text : text.substring(0, close + 2);
        return start.indexOf(delimiter) >= 0 && DATE.matcher(start).find();
    }

    /** Copies a line without the spaces that lead its cells, and tells whether it ends inside a quotation. */
    private boolean tidy(String text, boolean startsQuoted, StringBuilder out) {
        boolean quoted = startsQuoted;
        boolean mayOpen = !startsQuoted;
        boolean leading = !startsQuoted;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (leading && c == ' ') {
                continue;
            }
            out.append(c);
            boolean closes = quoted && c == '"';
            quoted = quoted ? !closes : mayOpen && c == '"';
            leading = !quoted && c == delimiter;
            mayOpen = closes || leading;
        }
        return quoted;
    }

    private List<String> split(String text) {
        if (delimiter == ' ') {
            return List.of(SPACES.split(text.strip(), FileLimits.COLUMNS + 1));
        }
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
            cells.add(trim(text.substring(start, end)));
            start = end + 1;
        }
        cells.add(trim(text.substring(start)));
        return cells;
    }

    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }
}
