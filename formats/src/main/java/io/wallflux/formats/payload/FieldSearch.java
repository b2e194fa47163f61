package io.wallflux.formats.payload;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows a JSON pointer through a message, and gathers what is said about the value on the way. At an array, {@code *}
 * stands for every row, and so does a key in place of an index.
 */
final class FieldSearch {
    static final String EVERY_ROW = "*";

    private final ReadingCollector collector;
    private final List<FoundValue> found = new ArrayList<>();

    /**
     * A value, which may be JSON's null.
     *
     * @param holder the object or array that it stands in
     * @param row the innermost row that holds it, or else the message
     * @param indices of that row and of those around it, outermost first
     */
    record FoundValue(JsonNode value, Qualifiers qualifiers, JsonNode holder, JsonNode row, List<Integer> indices) {}

    private FieldSearch(ReadingCollector collector) {
        this.collector = collector;
    }

    /** The values at a pointer. Each row counts against the collector's limit. */
    static List<FoundValue> find(DeviceMessage message, String pointer, ReadingCollector collector) {
        FieldSearch search = new FieldSearch(collector);
        search.descend(
                new FoundValue(message.body(), Qualifiers.NONE, message.body(), message.body(), List.of()),
                message.metadata(),
                JsonPointer.compile(pointer));
        return search.found;
    }

    /** What lies at a pointer in the same rows as a value; a missing node if it passes through none of them. */
    static JsonNode inSameRows(JsonNode message, String pointer, List<Integer> indices) {
        JsonNode node = message;
        int used = 0;
        for (JsonPointer rest = JsonPointer.compile(pointer); !rest.matches(); ) {
            if (meansEveryRow(node, rest) && used < indices.size()) {
                node = node.path(indices.get(used++));
                rest = afterRows(rest);
            } else {
                node = step(node, rest);
                rest = rest.tail();
            }
        }
        return used > 0 ? node : MissingNode.getInstance();
    }

    private void descend(FoundValue at, JsonNode metadata, JsonPointer rest) {
        JsonNode node = at.value();
        if (node.isMissingNode()) {
            return;
        }
        if (rest.matches()) {
            Qualifiers qualifiers =
                    metadata.isObject() ? Qualifiers.in(metadata, true).within(at.qualifiers()) : at.qualifiers();
            found.add(new FoundValue(node, qualifiers, at.holder(), at.row(), at.indices()));
        } else if (meansEveryRow(node, rest)) {
            for (int i = 0; i < node.size() && (i > 0 || collector.mayTry(node.size())); i++) {
                List<Integer> indices = new ArrayList<>(at.indices());
                indices.add(i);
                descend(
                        new FoundValue(node.get(i), at.qualifiers(), node, node.get(i), indices),
                        metadata,
                        afterRows(rest));
            }
        } else {
            String key = rest.getMatchingProperty();
            Qualifiers qualifiers =
                    node.isObject() ? Qualifiers.beside(node, key).within(at.qualifiers()) : at.qualifiers();
            boolean paired = rest.getMatchingIndex() == 0 && DeviceMessage.isValuesAndMetadata(node);
            descend(
                    new FoundValue(step(node, rest), qualifiers, node, at.row(), at.indices()),
                    paired ? node.get(1) : metadata.path(key),
                    rest.tail());
        }
    }

    private static boolean meansEveryRow(JsonNode node, JsonPointer rest) {
        return node.isArray() && !rest.mayMatchElement();
    }

    private static JsonPointer afterRows(JsonPointer rest) {
        return rest.getMatchingProperty().equals(EVERY_ROW) ? rest.tail() : rest;
    }

    private static JsonNode step(JsonNode node, JsonPointer rest) {
        return node.isArray() ? node.path(rest.getMatchingIndex()) : node.path(rest.getMatchingProperty());
    }
}
