package io.wallflux.formats.file.container;

import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.text.MessageText;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Refuses a workbook that would exhaust the xlsx library, which has no limits of its own. It holds a whole row and all
 * shared strings, styles and shared formulas in memory. Sizes are measured, because an archive may misstate them.
 * The limits are judgements, far above what a workbook of readings needs.
 */
final class WorkbookLimits {
    private static final long UNPACKED_BYTES = 2 * FileLimits.BYTES; // XML is wordier than CSV.
    private static final int PARTS = 2000;
    private static final int ROW_BYTES = 1 << 20;
    private static final long RETAINED_BYTES = 96L << 20;
    private static final int BYTES_PER_OBJECT = 56; // An estimate for a string with its array.
    private static final long CELLS = 200_000_000;
    private static final int ARRAY_FORMULAS = 2000;
    private static final int DEPTH = 64;
    private static final int NUMBER_LENGTH = 400; // Any double in full; parsing takes quadratic time.
    private static final Set<String> RETAINED = Set.of("si", "xf", "numFmt", "sheet", "Relationship", "Override");

    private long bytes;
    private long rowStart;
    private long retained;
    private long cells;
    private int width;
    private int arrayFormulas;
    private boolean numberCell;

    private WorkbookLimits() {}

    static void check(ZipFile zip) throws IOException {
        FileLimits.check(zip.size(), PARTS, "The workbook has more than the limit of %s parts");
        checkSize(zip.stream()
                .mapToLong(entry -> Math.min(entry.getSize(), UNPACKED_BYTES + 1))
                .sum());
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        WorkbookLimits guard = new WorkbookLimits();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream in = guard.new CountingStream(zip.getInputStream(entry))) {
                guard.rowStart = guard.bytes;
                guard.walk(factory.createXMLStreamReader(in));
            } catch (XMLStreamException e) {
                // Pictures and printer settings are no XML, and are never opened.
                if (entry.getName().endsWith(".xml")) {
                    throw new UnreadableFileException(
                            "The workbook is damaged in " + MessageText.quote(entry.getName()));
                }
            }
        }
    }

    private static void checkSize(long size) {
        FileLimits.check(
                size >> 20,
                (UNPACKED_BYTES >> 20) - 1,
                "Unpacked, the workbook is larger than the limit of " + (UNPACKED_BYTES >> 20) + " MiB. Split it");
    }

    private void walk(XMLStreamReader xml) throws XMLStreamException {
        int depth = 0;
        int heldDepth = 0;
        boolean retaining = false;
        boolean inNumber = false;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                FileLimits.check(++depth, DEPTH, "The workbook's XML is nested deeper than the limit of %s");
                String name = xml.getLocalName();
                inNumber = numberCell && name.equals("v");
                if (heldDepth == 0 && (name.equals("row") || RETAINED.contains(name))) {
                    heldDepth = depth;
                    retaining = !name.equals("row");
                    width = 0;
                }
                element(xml, name, retaining);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                inNumber = false;
                if (depth-- == heldDepth) {
                    heldDepth = 0;
                    retaining = false;
                }
            } else if (xml.isCharacters() || event == XMLStreamConstants.CDATA) {
                int length = xml.getTextLength();
                retain(retaining ? length : 0);
                FileLimits.check(
                        inNumber ? length : 0, NUMBER_LENGTH, "A number is longer than the limit of %s digits");
            }
            if (heldDepth == 0) {
                rowStart = bytes;
            }
        }
    }

    private void element(XMLStreamReader xml, String name, boolean retaining) {
        if (name.equals("c")) {
            String type = xml.getAttributeValue(null, "t");
            numberCell = type == null || type.equals("n");
            String address = xml.getAttributeValue(null, "r");
            int column = address == null ? width + 1 : column(address);
            cells += Math.max(0, column - width);
            width = Math.max(width, column);
            FileLimits.check(cells, CELLS, "The workbook spans more than the limit of %s cells");
        } else if (name.equals("f") && xml.getAttributeValue(null, "ref") != null) {
            retain(16 * BYTES_PER_OBJECT);
            arrayFormulas += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
            FileLimits.check(
                    arrayFormulas,
                    ARRAY_FORMULAS,
                    "The workbook has more than the limit of %s array formulas. Save it as CSV");
        } else if (retaining && RETAINED.contains(name)) {
            retain(BYTES_PER_OBJECT);
            for (int i = 0; i < xml.getAttributeCount(); i++) {
                retain(BYTES_PER_OBJECT + xml.getAttributeValue(i).length());
            }
        }
    }

    private static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length() && !Character.isDigit(address.charAt(i)); i++) {
            column = 26 * column + Math.max(0, address.charAt(i) - 'A' + 1);
            FileLimits.check(column, 16_384, "A cell lies beyond the limit of %s columns");
        }
        return column;
    }

    private void retain(long size) {
        retained += size;
        FileLimits.check(
                retained >> 20,
                RETAINED_BYTES >> 20,
                "The workbook's texts and styles exceed the limit of %s MiB. Save it as CSV");
    }

    /** Counts what the parser takes, so that no single text or row can grow without bound. */
    private final class CountingStream extends FilterInputStream {
        CountingStream(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            bytes += Math.max(0, count);
            checkSize(bytes);
            FileLimits.check(bytes - rowStart, ROW_BYTES, "A row of the workbook is larger than the limit of %s bytes");
            return count;
        }
    }
}
