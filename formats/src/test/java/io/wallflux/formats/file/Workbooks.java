package io.wallflux.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes xlsx files part by part, so that a test can write bad ones too. Style 1 is a date, style 2 a time of day. */
final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, Stream<String>> sheets = new LinkedHashMap<>();
    private Stream<String> strings = Stream.empty();
    private boolean from1904;

    /** Adds a sheet from comma-separated lines. A cell that starts with {@code <} is taken as its XML. */
    Workbooks sheet(String name, String lines) {
        int[] number = {0};
        return sheet(name, lines.lines().map(line -> row(++number[0], line)));
    }

    Workbooks sheet(String name, Stream<String> xml) {
        sheets.put(name, xml);
        return this;
    }

    Workbooks sharedStrings(Stream<String> texts) {
        strings = texts;
        return this;
    }

    Workbooks from1904() {
        from1904 = true;
        return this;
    }

    static String row(int number, String line) {
        StringBuilder xml = new StringBuilder("<row r='" + number + "'>");
        char column = 'A';
        for (String cell : line.split(",", -1)) {
            String start = "<c r='" + column++ + number + "'";
            if (cell.startsWith("<c")) {
                xml.append(start).append(cell.substring(2));
            } else if (!cell.isEmpty()
                    && cell.chars().skip(1).allMatch(c -> c == '.' || Character.isDigit(c))
                    && cell.charAt(0) <= '9') {
                xml.append(start).append("><v>").append(cell).append("</v></c>");
            } else if (!cell.isEmpty()) {
                xml.append(start).append(" t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
            }
        }
        return xml.append("</row>").toString();
    }

    byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            StringBuilder listed = new StringBuilder();
            StringBuilder related = new StringBuilder();
            int id = 0;
            for (Map.Entry<String, Stream<String>> sheet : sheets.entrySet()) {
                id++;
                listed.append("<sheet name='" + sheet.getKey() + "' sheetId='" + id + "' r:id='rId" + id + "'/>");
                related.append("<Relationship Id='rId" + id + "' Type='" + RELATION
                        + "/worksheet' Target='worksheets/sheet" + id + ".xml'/>");
                part(
                        zip,
                        "xl/worksheets/sheet" + id + ".xml",
                        "<worksheet" + MAIN + "><sheetData>",
                        sheet.getValue(),
                        "</sheetData></worksheet>");
            }
            part(
                    zip,
                    "[Content_Types].xml",
                    "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>",
                    Stream.of("workbook:sheet.main", "sharedStrings:sharedStrings", "styles:styles")
                            .map(kind -> "<Override PartName='/xl/" + kind.replace(":", ".xml' ContentType='" + TYPE)
                                    + "+xml'/>"),
                    "</Types>");
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook" + MAIN + " xmlns:r='" + RELATION + "'><workbookPr date1904='" + from1904
                            + "'/><sheets>",
                    Stream.of(listed.toString()),
                    "</sheets></workbook>");
            part(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>",
                    Stream.of(related.toString()),
                    "</Relationships>");
            part(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet" + MAIN
                            + "><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/></numFmts><cellXfs>",
                    Stream.of(0, 164, 21).map(format -> "<xf numFmtId='" + format + "'/>"),
                    "</cellXfs></styleSheet>");
            part(
                    zip,
                    "xl/sharedStrings.xml",
                    "<sst" + MAIN + ">",
                    strings.map(text -> "<si><t>" + text + "</t></si>"),
                    "</sst>");
        }
        return bytes.toByteArray();
    }

    private static void part(ZipOutputStream zip, String name, String start, Stream<String> content, String end)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        StringBuilder text = new StringBuilder(start);
        for (var pieces = content.iterator(); pieces.hasNext(); ) {
            if (text.append(pieces.next()).length() > 1 << 16) {
                zip.write(text.toString().getBytes(UTF_8));
                text.setLength(0);
            }
        }
        zip.write(text.append(end).toString().getBytes(UTF_8));
    }
}
