package io.wallflux.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** The OpenAPI document of a running dashboard, with every reference followed, to hold its replies to. */
public final class OpenApi {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final URI DOCUMENT = URI.create("/q/openapi.json");

    private final UnaryOperator<String> get;
    private final Map<String, JsonNode> files = new HashMap<>();
    private final JsonNode document;

    /** Reads it through a function from a path to the body that a GET of it gives. */
    public OpenApi(UnaryOperator<String> get) {
        this.get = get;
        document = resolved(file(DOCUMENT), DOCUMENT);
    }

    /** What is at a JSON pointer. */
    public JsonNode at(String pointer) {
        return document.at(pointer);
    }

    /** Each as {@code GET /api/v1/walls/{id}}. */
    public Set<String> routes() {
        Set<String> routes = new TreeSet<>();
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            path.getValue().properties().stream()
                    .filter(method -> method.getValue().has("responses"))
                    .forEach(method -> routes.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()));
        }
        return routes;
    }

    /** Asserts that a route's reply has a documented status, type and body. */
    public void assertDescribes(String route, int status, String contentType, String body) {
        int space = route.indexOf(' ');
        JsonNode responses = document.path("paths")
                .path(route.substring(space + 1))
                .path(route.substring(0, space).toLowerCase(Locale.ROOT))
                .path("responses");
        JsonNode response = responses.path(status < 400 ? Integer.toString(status) : "default");
        assertFalse(response.isMissingNode(), route + " is not documented to give " + status);
        if (!response.has("content")) {
            assertEquals("", body, route);
            return;
        }
        String type = contentType.replaceFirst(";.*", "");
        assertTrue(response.path("content").has(type), route + " is not documented to give " + type);
        if (type.endsWith("json")) {
            Schemas.assertFits(response.path("content").path(type).path("schema"), parse(body));
        }
    }

    private JsonNode resolved(JsonNode node, URI base) {
        if (node.path("$ref").isTextual()) {
            String reference = node.path("$ref").asText();
            URI target = base.resolve(reference);
            JsonNode found = file(target).at(Objects.requireNonNullElse(target.getFragment(), ""));
            assertFalse(found.isMissingNode(), reference + " leads nowhere");
            return resolved(found, target);
        }
        if (node.isObject()) {
            ObjectNode copy = JSON.createObjectNode();
            node.properties().forEach(member -> copy.set(member.getKey(), resolved(member.getValue(), base)));
            copy.remove("$schema");
            return copy;
        }
        if (node.isArray()) {
            ArrayNode copy = JSON.createArrayNode();
            node.forEach(item -> copy.add(resolved(item, base)));
            return copy;
        }
        return node;
    }

    private JsonNode file(URI address) {
        return files.computeIfAbsent(address.getPath(), path -> parse(get.apply(path)));
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + json, e);
        }
    }
}
