package io.wallflux.ingest.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** The walls topic's JSON Schema, as a component of the OpenAPI document. */
final class WallSchema {
    /** On the topic every field is there; in a request each is optional. */
    private static final Set<String> TOPIC_ONLY = Set.of("$schema", "definitions", "required", "description");

    private WallSchema() {}

    static Schema forRoutes() {
        try (InputStream in = Wall.class.getResourceAsStream("/schemas/wall.json")) {
            JsonNode root = Json.MAPPER.readTree(in);
            Schema schema = OASFactory.createSchema().description("A wall's definition. Every field is optional.");
            root.properties().stream()
                    .filter(keyword -> !TOPIC_ONLY.contains(keyword.getKey()))
                    .forEach(keyword -> schema.set(keyword.getKey(), inlined(keyword.getValue(), root)));
            return schema;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object inlined(JsonNode node, JsonNode root) {
        if (node.has("$ref")) {
            return inlined(root.at(node.path("$ref").asText().substring(1)), root);
        }
        if (node.isObject()) {
            Map<String, Object> members = new LinkedHashMap<>();
            node.properties().forEach(member -> members.put(member.getKey(), inlined(member.getValue(), root)));
            return members;
        }
        return node.isArray()
                ? node.valueStream().map(item -> inlined(item, root)).toList()
                : Json.MAPPER.convertValue(node, Object.class);
    }
}
