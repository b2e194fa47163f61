package io.wallflux.formats.file.table;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.wallflux.events.Json;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.container.Unpacker;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.UnreadableFileException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Open-Meteo's JSON, which has an array for each variable, written out as the table of its CSV download. */
public final class OpenMeteoJson {
    private static final int MAX_BYTES = 4 << 20; // It is parsed in the heap. This is some ten years of hours.
    private static final int PREFIX_BYTES = 512; // The place and the offset come first.
    private static final List<String> PLACE = List.of("latitude", "longitude", "utc_offset_seconds");
    private static final List<String> SECTIONS = List.of("hourly", "minutely_15");

    private OpenMeteoJson() {}

    /** The table in such a file; null for any other file. */
    public static @Nullable Table table(Path file, TempFiles temp) throws IOException {
        String start = new String(Unpacker.start(file, PREFIX_BYTES), StandardCharsets.ISO_8859_1);
        if (!start.matches("(?s)[^\\w{]*\\{.*\"utc_offset_seconds\".*")) {
            return null;
        }
        FileLimits.check(
                Files.size(file), MAX_BYTES, "The JSON is larger than the limit of %s bytes. Download it as CSV");
        JsonNode root = parse(file);
        String section = SECTIONS.stream()
                .filter(name -> root.path(name).path("time").isArray())
                .findFirst()
                .orElseThrow(() -> new UnreadableFileException(
                        "This JSON from Open-Meteo has no values by the hour for one place. Download the hourly data"));
        JsonNode values = root.path(section);
        List<String> names = values.properties().stream().map(Map.Entry::getKey).toList();
        int rows = values.path("time").size();
        if (names.stream().anyMatch(name -> values.path(name).size() != rows)) {
            throw new UnreadableFileException(
                    "In this JSON from Open-Meteo, the arrays of " + section + " differ in length");
        }
        Path text = temp.newFile();
        try (CsvWriter out = CsvWriter.builder().fieldSeparator('\t').build(text)) {
            out.writeRecord(PLACE);
            out.writeRecord(PLACE.stream().map(key -> root.path(key).asText()).toList());
            JsonNode units = root.path(section + "_units");
            out.writeRecord(names.stream()
                    .map(name -> name.equals("time") || !units.has(name)
                            ? name
                            : name + " (" + units.path(name).asText() + ")")
                    .toList());
            IntStream.range(0, rows)
                    .forEach(row -> out.writeRecord(names.stream()
                            .map(name -> cell(values.path(name).path(row)))
                            .toList()));
        }
        return Table.ofSheet(text, "JSON", 0);
    }

    private static JsonNode parse(Path file) throws IOException {
        try {
            return Json.MAPPER.readTree(file.toFile());
        } catch (JacksonException | CharConversionException e) {
            throw new UnreadableFileException("This JSON from Open-Meteo is damaged or cut short");
        }
    }

    private static String cell(JsonNode value) {
        return value.isFloatingPointNumber() && Double.isFinite(value.asDouble())
                ? Workbook.number(value.decimalValue())
                : value.asText();
    }
}
