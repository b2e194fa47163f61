package io.wallflux.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A JSON document's fields, each named by its JSON pointer. */
final class JsonFields {
    private JsonFields() {}

    /** The values other than null. */
    static Map<String, JsonNode> values(JsonNode document) {
        Map<String, JsonNode> leaves = leaves(document);
        leaves.values().removeIf(JsonNode::isNull);
        return leaves;
    }

    /**
     * Lines such as {@code /warnings/[]/code} and {@code /warnings/[]/code is a string}, and the fields above them. A
     * field that is null has only the first kind, so that it may have a value later.
     */
    static Stream<String> types(JsonNode document) {
        Stream.Builder<String> lines = Stream.builder();
        leaves(document).forEach((pointer, value) -> {
            String field = pointer.replaceAll("/\\d+(?=/|$)", "/[]");
            for (String above = field; !above.isEmpty(); above = above.substring(0, above.lastIndexOf('/'))) {
                lines.add(above);
            }
            if (value.isValueNode() && !value.isNull()) {
                lines.add(field + " is a " + value.getNodeType().name().toLowerCase(Locale.ROOT));
            }
        });
        return lines.build();
    }

    private static Map<String, JsonNode> leaves(JsonNode document) {
        Map<String, JsonNode> leaves = new TreeMap<>();
        collect("", document, leaves);
        return leaves;
    }

    private static void collect(String pointer, JsonNode node, Map<String, JsonNode> leaves) {
        if (node.isEmpty()) {
            leaves.put(pointer, node);
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                collect(pointer + "/" + i, node.get(i), leaves);
            }
        } else {
            node.properties().forEach(member -> collect(pointer + "/" + member.getKey(), member.getValue(), leaves));
        }
    }
}
