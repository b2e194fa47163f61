package io.wallflux.formats.definitions;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a file of definitions would do to a fleet. It writes nothing. */
public final class DefinitionsImport {
    /** Bounds the memory, since every wall is checked before any is written. */
    private static final int MOST_WALLS = 50_000;

    private static final int MOST_ERRORS_LISTED = 1000;
    private static final int LONGEST_MESSAGE = 500; // A message may quote what the user wrote.
    private static final String JSON_FORM = "Expected a list of definitions, or {\"items\": [...]} as the export has";

    private final Function<String, @Nullable Wall> fleet;
    private final Map<String, Integer> rowOfId = new HashMap<>();
    private final List<Wall> toWrite = new ArrayList<>();
    private final List<RowError> errors = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int rows;
    private int created;
    private int errorCount;

    /**
     * What is wrong with one wall.
     *
     * @param row as a spreadsheet counts them, or the place in a JSON list, from 1
     */
    public record RowError(int row, @Nullable String id, String message) {}

    /**
     * The reply to an import. The counts of walls are of the rows without an error.
     *
     * @param errors the first thousand
     * @param notes what happens to the fields that the file leaves out
     */
    public record ImportSummary(
            boolean dryRun,
            int rows,
            int created,
            int changed,
            int unchanged,
            int errorCount,
            List<RowError> errors,
            List<String> notes) {}

    private DefinitionsImport(Function<String, @Nullable Wall> fleet) {
        this.fleet = fleet;
    }

    /**
     * Reads CSV or JSON, which the content tells apart.
     *
     * @param fleet gives a wall's present definition
     * @throws IllegalArgumentException with the cause, if the file as a whole cannot be read
     */
    public static DefinitionsImport read(byte[] file, Function<String, @Nullable Wall> fleet) {
        DefinitionsImport result = new DefinitionsImport(fleet);
        try {
            if (isJson(file)) {
                result.readJson(file);
            } else {
                DefinitionsCsv.read(file, result);
            }
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new IllegalArgumentException(
                    "Unreadable JSON" + (at == null ? "" : " on line " + at.getLineNr()) + ": "
                            + e.getOriginalMessage(),
                    e);
        } catch (IOException e) {
            throw new IllegalArgumentException("The file cannot be read: " + e.getMessage(), e);
        }
        return result;
    }

    /** The walls that are new or changed. */
    public List<Wall> toWrite() {
        return List.copyOf(toWrite);
    }

    public ImportSummary summary(boolean dryRun) {
        int unchanged = rows - errorCount - toWrite.size();
        return new ImportSummary(
                dryRun,
                rows,
                created,
                toWrite.size() - created,
                unchanged,
                errorCount,
                List.copyOf(errors),
                List.copyOf(notes));
    }

    /** Checks one wall, whose definition is made from its present one. */
    void add(int row, String id, Function<@Nullable Wall, JsonNode> definition) {
        if (++rows > MOST_WALLS) {
            throw new IllegalArgumentException("A file may define " + MOST_WALLS + " walls at most. Split it.");
        }
        try {
            Integer earlier = rowOfId.putIfAbsent(Wall.checkId(id), row);
            if (earlier != null) {
                throw new IllegalArgumentException("This wall is in row " + earlier + " already");
            }
            Wall present = fleet.apply(id);
            Wall wall = Wall.parse(id, Json.write(definition.apply(present)));
            Mappings.check(wall);
            if (!wall.equals(present)) {
                toWrite.add(wall);
                created += present == null ? 1 : 0;
            }
        } catch (IllegalArgumentException e) {
            if (++errorCount <= MOST_ERRORS_LISTED) {
                String message = String.valueOf(e.getMessage());
                errors.add(new RowError(
                        row,
                        Wall.isId(id) ? id : null,
                        message.substring(0, Math.min(LONGEST_MESSAGE, message.length()))));
            }
        }
    }

    void note(String note) {
        notes.add(note);
    }

    /** Passes over blanks, and the bytes of a byte-order mark or of UTF-16. */
    private static boolean isJson(byte[] file) {
        for (byte b : file) {
            if (b > ' ') {
                return b == '{' || b == '[';
            }
        }
        return false;
    }

    /** One item at a time, so that the file is never a tree in memory. */
    private void readJson(byte[] file) throws IOException {
        try (JsonParser parser = Json.MAPPER.createParser(file).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            boolean wrapped = parser.nextToken() == JsonToken.START_OBJECT;
            if (wrapped && !("items".equals(parser.nextFieldName()) && parser.nextToken() == JsonToken.START_ARRAY)) {
                throw new IllegalArgumentException(JSON_FORM);
            }
            for (int row = 1; parser.nextToken() != JsonToken.END_ARRAY; row++) {
                JsonNode item = Json.MAPPER.readTree(parser);
                add(row, item.hasNonNull("id") ? item.path("id").asText() : "", present -> item);
            }
            if ((wrapped && parser.nextToken() != JsonToken.END_OBJECT) || parser.nextToken() != null) {
                throw new IllegalArgumentException(JSON_FORM + ", and nothing after it");
            }
        }
        note("Each item replaces its wall's whole definition: a field that it leaves out goes back to its default.");
    }
}
