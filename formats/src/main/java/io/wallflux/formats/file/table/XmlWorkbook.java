package io.wallflux.formats.file.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.container.Unpacker;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An Excel 2003 XML workbook (SpreadsheetML). It is parsed once, and each sheet is written out as text. */
public final class XmlWorkbook implements Sheets {
    private static final String NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet";
    private static final int PREFIX_BYTES = 4096; // The root element names the namespace, within a few lines.
    private static final int MAX_DEPTH = 32; // A cell's rich text is about ten elements deep.
    private static final int MAX_TOKEN_BYTES = 1 << 20; // The parser holds a whole tag or comment in memory.
    private static final int MAX_NUMBER_LENGTH = 64; // A double needs 24.

    private final List<ExportedSheet> sheets = new ArrayList<>();
    private final Set<Integer> hidden = new HashSet<>();
    private final XMLStreamReader xml;
    private int depth;
    private long tokenBytes;
    private long characters;

    private record ExportedSheet(String name, Path file) {}

    public XmlWorkbook(Path file, TempFiles temp) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = counted(Files.newInputStream(file))) {
            xml = factory.createXMLStreamReader(in);
            while (nextWithin(-1)) {
                if (isAt("Worksheet")) {
                    FileLimits.check(
                            sheets.size() + 1, FileLimits.SHEETS, "The workbook has more than the limit of %s sheets");
                    export(temp.newFile());
                }
            }
        } catch (XMLStreamException | NumberFormatException e) {
            throw new UnreadableFileException("This Excel 2003 XML workbook is damaged or cut short");
        }
    }

    /** Whether a file starts as such a workbook does. */
    public static boolean isOne(Path file) throws IOException {
        // Without its zeros, UTF-16 reads as ASCII does.
        String start = new String(Unpacker.start(file, PREFIX_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
        return start.matches("(?s)[^\\w<]*<.*") && start.contains(NAMESPACE) && start.contains("Workbook");
    }

    private InputStream counted(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                tokenBytes += count;
                FileLimits.check(
                        tokenBytes, MAX_TOKEN_BYTES, "A tag of the workbook is longer than the limit of %s bytes");
                return count;
            }
        };
    }

    /** Moves to the next event; false at the end of the element that was entered at this depth. */
    private boolean nextWithin(int level) throws XMLStreamException {
        if (!xml.hasNext()) {
            return false;
        }
        tokenBytes = 0;
        int event = xml.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        FileLimits.check(depth, MAX_DEPTH, "The workbook's elements are nested deeper than the limit of %s");
        return depth >= level;
    }

    private boolean isAt(String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
    }

    private String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
    }

    private void export(Path file) throws XMLStreamException, IOException {
        String name = MessageText.clip(attribute("Name", ""));
        try (CsvWriter out = CsvWriter.builder().fieldSeparator('\t').build(file)) {
            int line = 1;
            for (int level = depth; nextWithin(level); ) {
                if (isAt("Row")) {
                    for (int index = Integer.parseInt(attribute("Index", "0"));
                            line < Math.min(index, LAST_ROW);
                            line++) {
                        write(List.of(), out);
                    }
                    write(row(), out);
                    line++;
                } else if (isAt("Visible") && !text().equals("SheetVisible")) {
                    hidden.add(sheets.size());
                }
            }
        }
        sheets.add(new ExportedSheet(name, file));
    }

    private void write(List<String> cells, CsvWriter out) {
        characters += 2 + cells.stream().mapToLong(cell -> cell.length() + 1).sum();
        FileLimits.check(
                characters >> 20, FileLimits.BYTES >> 20, "The workbook's text is larger than the limit of %s MiB");
        out.writeRecord(cells.isEmpty() ? List.of("") : cells);
    }

    /** Empty cells are not stored: the next one states its index, or a merged one how many it covers. */
    private List<String> row() throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        long next = 1;
        long length = 0;
        for (int level = depth; nextWithin(level); ) {
            if (isAt("Cell")) {
                long index = Math.max(next, Integer.parseInt(attribute("Index", "0")));
                next = index + 1 + Math.max(0, Integer.parseInt(attribute("MergeAcross", "0")));
                FileLimits.check(index, FileLimits.COLUMNS, "A row has more than the limit of %s columns");
                cells.addAll(Collections.nCopies((int) index - 1 - cells.size(), ""));
                String cell = cell();
                length += cell.length();
                FileLimits.check(length, FileLimits.LINE_LENGTH, "A row is longer than the limit of %s characters");
                cells.add(cell);
            }
        }
        return cells;
    }

    private String cell() throws XMLStreamException {
        String value = "";
        for (int level = depth; nextWithin(level); ) {
            // A comment has its own Data, one level further down.
            if (isAt("Data") && depth == level + 1) {
                String type = attribute("Type", "String");
                value = typed(type, text());
            }
        }
        return value;
    }

    private static String typed(String type, String text) {
        if (type.equals("Number")
                && text.length() <= MAX_NUMBER_LENGTH
                && text.matches("[+-]?\\d*\\.?\\d+([eE][+-]?\\d{1,3})?")) {
            return Workbook.number(new BigDecimal(text));
        }
        // A time of day alone is stored on the day before Excel's first.
        return type.equals("DateTime") ? text.replaceFirst("^1899-12-3[01]T|T00:00:00(\\.0+)?$", "") : text;
    }

    private String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int level = depth; nextWithin(level); ) {
            if (xml.isCharacters()) {
                text.append(xml.getText());
                FileLimits.check(
                        text.length(), FileLimits.LINE_LENGTH, "A cell is longer than the limit of %s characters");
            }
        }
        return text.toString().replace('\n', ' ').replace('\r', ' ').strip();
    }

    @Override
    public List<String> names() {
        return sheets.stream().map(ExportedSheet::name).toList();
    }

    @Override
    public boolean isVisible(int sheet) {
        return !hidden.contains(sheet);
    }

    @Override
    public Table table(int sheet, int rows) throws IOException {
        ExportedSheet exported = sheets.get(sheet);
        return Table.ofSheet(exported.file(), "Excel 2003 XML, sheet " + MessageText.quote(exported.name()), 0);
    }

    @Override
    public void close() {}
}
