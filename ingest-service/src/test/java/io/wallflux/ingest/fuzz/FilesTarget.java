package io.wallflux.ingest.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wallflux.events.Json;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Logger files and their options. A first line such as {@code ?zone=CET&map=t_int=A} gives options. A worksheet's XML is
 * packed as a workbook first, since changes to a ZIP archive's bytes seldom get past its checks.
 */
public final class FilesTarget {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private FilesTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        String text = new String(input, ISO_8859_1);
        Map<String, List<String>> options = new HashMap<>();
        int end = text.indexOf('\n');
        if (text.startsWith("?") && end > 0) {
            for (String option : new String(input, 1, end - 1, UTF_8).split("&", -1)) {
                String[] parts = option.split("=", 2);
                options.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(parts[parts.length - 1]);
            }
            text = text.substring(end + 1);
        }
        byte[] file = text.startsWith("<worksheet") ? workbook(text) : text.getBytes(ISO_8859_1);
        try {
            LoggerReader reader = new LoggerReader(ReadOptions.parse(options), Outcomes.NOW);
            Json.write(reader.preview(new ByteArrayInputStream(file), "upload"));
            Json.write(reader.read(new ByteArrayInputStream(file), "upload", Outcomes::checkReading));
        } catch (UnreadableFileException refusal) {
            Outcomes.checkRefusal(refusal.getMessage(), input);
        }
    }

    static byte[] workbook(String sheet) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            add(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/workbook.xml' ContentType="
                            + "'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>");
            add(
                    zip,
                    "xl/workbook.xml",
                    "<workbook xmlns:r='" + RELATIONS
                            + "'><sheets><sheet name='Log' sheetId='1' r:id='a'/></sheets></workbook>");
            add(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>");
            add(zip, "xl/worksheets/sheet1.xml", sheet);
        }
        return bytes.toByteArray();
    }

    private static void add(ZipOutputStream zip, String name, String content) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(content.getBytes(ISO_8859_1));
    }
}
