package io.wallflux.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Holds JSON to the published schemas, and more strictly than they do: a field that they do not name fails too. */
public final class Schemas {
    private Schemas() {}

    public static Path directory() {
        return TestFiles.root().resolve("events/src/main/resources/schemas");
    }

    /** Asserts that JSON fits the schema of this name, such as {@code posterior}. */
    public static void assertFits(String name, JsonNode json) {
        try {
            assertFits(
                    new ObjectMapper()
                            .readTree(directory().resolve(name + ".json").toFile()),
                    json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void assertFits(JsonNode schema, JsonNode json) {
        JsonNode closed = schema.deepCopy();
        close(closed);
        assertEquals(
                List.of(),
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                        .getSchema(closed)
                        .validate(json),
                json::toString);
    }

    private static void close(JsonNode node) {
        node.forEach(Schemas::close);
        if (node instanceof ObjectNode object && object.has("properties") && !object.has("additionalProperties")) {
            object.put("additionalProperties", false);
        }
    }
}
