package io.wallflux.formats.file.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.value.ParsedNumber;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook. Its sheet is parsed once and written out as text, a line for each row, to be read like any file. */
public final class Workbook implements Sheets {

    private static final MathContext EXCEL_DIGITS = new MathContext(15);

    private static final int DAYS_1900_TO_1904 = 1462; // Between Excel's two date systems.

    private final ReadableWorkbook book;
    private final TempFiles temp;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    public Workbook(Path file, TempFiles temp) {
        this.temp = temp;
        try {
            book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    @Override
    public List<String> names() {
        return book.getSheets().map(Sheet::getName).toList();
    }

    @Override
    public boolean isVisible(int sheet) {
        return book.getSheet(sheet).orElseThrow().getVisibility() == SheetVisibility.VISIBLE;
    }

    private static UnreadableFileException damaged() {
        return new UnreadableFileException("This is no xlsx workbook, or a damaged one");
    }

    @Override
    public Table table(int index, int mostRows) throws IOException {
        Sheet sheet = book.getSheet(index).orElseThrow();
        Path file = temp.newFile();
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = rowsOf(sheet);
                CsvWriter out = CsvWriter.builder().fieldSeparator('\t').build(file)) {
            int line = 1;
            long characters = 0;
            for (Iterator<org.dhatim.fastexcel.reader.Row> each =
                            rows.limit(mostRows).iterator();
                    each.hasNext();
                    line++) {
                var row = each.next();
                for (; line < Math.min(row.getRowNum(), LAST_ROW); line++) {
                    out.writeRecord("");
                }
                List<String> cells = new ArrayList<>();
                for (int i = 0; i < Math.min(row.getCellCount(), FileLimits.COLUMNS); i++) {
                    cells.add(text(row.getCell(i)));
                    // One shared string may stand in any number of cells.
                    characters += cells.get(i).length() + 1;
                }
                FileLimits.check(
                        characters >> 20,
                        FileLimits.BYTES >> 20,
                        "The sheet's text is larger than the limit of %s MiB");
                out.writeRecord(cells.isEmpty() ? List.of("") : cells);
            }
        } catch (UnreadableFileException | UncheckedIOException e) {
            // The second is a failure to write the temporary file, as on a full disk.
            throw e;
        } catch (RuntimeException e) {
            throw damaged();
        }
        return Table.ofSheet(
                file,
                "xlsx, sheet " + MessageText.quote(sheet.getName()),
                book.isDate1904() ? DAYS_1900_TO_1904 * ParsedTime.DAY : 0);
    }

    private static Stream<org.dhatim.fastexcel.reader.Row> rowsOf(Sheet sheet) {
        try {
            return sheet.openStream();
        } catch (IOException e) {
            throw damaged();
        }
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            String raw = cell.getRawValue();
            return raw == null ? "" : raw.replace('\n', ' ').replace('\r', ' ');
        }
        double value = stored.doubleValue();
        if (isDate(cell) && value >= 0 && value < 1e6) {
            return date(value);
        }
        return number(stored);
    }

    /** A stored number as text, with the digits that Excel shows. */
    static String number(BigDecimal stored) {
        if (Math.abs(stored.scale()) > 40) {
            return Double.toString(stored.doubleValue());
        }
        BigDecimal number = stored.round(EXCEL_DIGITS).stripTrailingZeros();
        return number.toPlainString() + (number.scale() > 0 ? ParsedNumber.EXACT : "");
    }

    private String date(double serial) {
        long millis = TimeParser.serialMillis(serial, 0);
        if (serial <= 1) {
            return serial == 1 ? "24:00:00" : ParsedTime.toLocal(millis).format(DateTimeFormatter.ISO_LOCAL_TIME);
        }
        LocalDateTime time = ParsedTime.toLocal(millis).plusDays(book.isDate1904() ? DAYS_1900_TO_1904 : 0);
        return time.format(
                millis % ParsedTime.DAY == 0
                        ? DateTimeFormatter.ISO_LOCAL_DATE
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && format.length() < 256
                && dateFormats.computeIfAbsent(
                        format,
                        code -> code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                                .matches("(?i).*(yy|d|h|m:s).*"));
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
