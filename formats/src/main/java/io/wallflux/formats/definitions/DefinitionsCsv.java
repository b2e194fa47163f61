package io.wallflux.formats.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.text.MessageText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Definitions as CSV: a row for each wall, and a column for each field. */
public final class DefinitionsCsv {
    private static final String ID = "id";
    private static final String EXCEL_SEPARATOR_LINE = "sep=";
    private static final int HEADER_BYTES = 4096; // Enough to show the separator.

    /** Blanks count only within quotes. */
    private static final FieldModifier TRIMMED = new FieldModifier() {
        @Override
        public String modify(long line, int index, boolean quoted, String field) {
            return quoted ? field : field.strip();
        }
    };

    private DefinitionsCsv() {}

    /** Writes a wall's own fields, and those of its sensors and settings that any of these walls has. */
    public static void write(List<Wall> walls, Writer out) throws IOException {
        Set<String> used = new HashSet<>();
        walls.forEach(wall -> addPaths("", Json.MAPPER.valueToTree(wall), used));
        List<DefinitionColumn> columns = DefinitionColumn.ALL.values().stream()
                .filter(column -> column.path().size() == 1 || used.contains(column.name()))
                .toList();
        out.write(columns.stream().map(DefinitionColumn::name).collect(Collectors.joining(",", "", "\r\n")));
        for (Wall wall : walls) {
            JsonNode definition = Json.MAPPER.valueToTree(wall);
            out.write(columns.stream()
                    .map(column -> written(column.valueIn(definition)))
                    .collect(Collectors.joining(",", "", "\r\n")));
        }
    }

    private static void addPaths(String prefix, JsonNode object, Set<String> paths) {
        object.properties().forEach(field -> {
            if (!field.getValue().isNull()) {
                paths.add(prefix + field.getKey());
                addPaths(prefix + field.getKey() + ".", field.getValue(), paths);
            }
        });
    }

    /** Text is always quoted, since some spreadsheets also split at semicolons. */
    private static String written(@Nullable JsonNode value) {
        if (value == null) {
            return "";
        }
        String cell = DefinitionColumn.cellOf(value);
        return value.isNumber() || value.isBoolean() ? cell : "\"" + cell.replace("\"", "\"\"") + "\"";
    }

    /** Reads each row over the wall's present definition, so that only the file's columns change. */
    static void read(byte[] bytes, DefinitionsImport into) throws IOException {
        List<DefinitionColumn> columns = List.of();
        int row = 0;
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator(bytes))
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(CsvRecordHandler.of(handler -> handler.fieldModifier(TRIMMED)), decoded(bytes))) {
            for (CsvRecord record : records) {
                row++;
                List<String> cells = record.getFields();
                if (cells.stream().allMatch(String::isBlank)
                        || (row == 1 && cells.get(0).equals(EXCEL_SEPARATOR_LINE))) {
                    continue;
                }
                if (columns.isEmpty()) {
                    columns = header(cells);
                } else {
                    readRow(row, columns, cells, into);
                }
            }
        } catch (CsvParseException | UncheckedIOException e) {
            throw new IllegalArgumentException(
                    e.getCause() instanceof CharacterCodingException
                            ? "The file is not in UTF-8. Save it as 'CSV UTF-8'."
                            : "Row " + (row + 1) + " is not CSV. Check its quotes.",
                    e);
        }
        if (columns.isEmpty()) {
            throw new IllegalArgumentException("The file is empty. It needs a header with the column id.");
        }
        into.note(
                "Only the file's columns are set: "
                        + columns.stream().map(DefinitionColumn::name).collect(Collectors.joining(", "))
                        + ". An empty cell clears its field. Every other field keeps its value, or has its default in a new wall.");
    }

    private static void readRow(int row, List<DefinitionColumn> columns, List<String> cells, DefinitionsImport into) {
        DefinitionColumn idColumn = Objects.requireNonNull(DefinitionColumn.ALL.get(ID));
        int at = columns.indexOf(idColumn);
        into.add(row, at < cells.size() ? cells.get(at).strip() : "", present -> {
            if (withoutBlankEnd(cells).size() > columns.size() || cells.size() < columns.size()) {
                throw new IllegalArgumentException(
                        "The row has " + cells.size() + " cells, and the header has " + columns.size());
            }
            ObjectNode definition = present == null ? Json.MAPPER.createObjectNode() : Json.MAPPER.valueToTree(present);
            for (int i = 0; i < columns.size(); i++) {
                if (i != at) {
                    columns.get(i).set(definition, cells.get(i));
                }
            }
            return definition;
        });
    }

    /** Spreadsheets pad rows with empty cells. */
    private static List<String> withoutBlankEnd(List<String> cells) {
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isBlank()) {
            end--;
        }
        return cells.subList(0, end);
    }

    private static List<DefinitionColumn> header(List<String> cells) {
        List<DefinitionColumn> columns = new ArrayList<>();
        for (String cell : withoutBlankEnd(cells)) {
            String name = cell.strip().toLowerCase(Locale.ROOT);
            DefinitionColumn column = DefinitionColumn.ALL.get(name);
            if (column == null) {
                String advice = DefinitionColumn.ALL.keySet().stream()
                        .filter(known -> (known + ".").contains("." + name + "."))
                        .findFirst()
                        .map(known -> "Did you mean " + known + "?")
                        .orElse("The first row names the columns: id, name, building, design_u, area, construction,"
                                + " sensors.CHANNEL.FIELD and settings.NAME.");
                throw new IllegalArgumentException(
                        "Column " + (columns.size() + 1) + ", " + MessageText.quote(cell) + ", is unknown. " + advice);
            }
            if (columns.contains(column)) {
                throw new IllegalArgumentException("The column " + name + " is there twice.");
            }
            columns.add(column);
        }
        if (columns.stream().noneMatch(column -> column.name().equals(ID))) {
            throw new IllegalArgumentException("The file needs the column id.");
        }
        return columns;
    }

    /** No column's name holds one, so the first in the file is it. */
    private static char separator(byte[] bytes) {
        for (int i = 0; i < Math.min(HEADER_BYTES, bytes.length); i++) {
            if (",;\t|".indexOf(bytes[i]) >= 0) {
                return (char) bytes[i];
            }
        }
        return ',';
    }

    /** UTF-8, or UTF-16 behind its byte-order mark. Any other code page would be a guess, and fails. */
    private static Reader decoded(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
        int mark = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
        return new InputStreamReader(
                new ByteArrayInputStream(bytes, mark, bytes.length - mark),
                (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder());
    }
}
