package io.wallflux.formats.definitions;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wallflux.events.Json;
import io.wallflux.events.StrictJson;
import io.wallflux.events.wall.Wall;
import io.wallflux.events.wall.Where;
import io.wallflux.formats.text.MessageText;
import io.wallflux.thermal.series.Channel;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field of a definition as a column of CSV.
 *
 * @param name its path, such as {@code sensors.t_int.name}
 */
record DefinitionColumn(String name, List<String> path, JavaType type) {
    /** By name. They are read off {@link Wall}, so that a new field is a column at once. */
    static final Map<String, DefinitionColumn> ALL = all();

    /** What a spreadsheet takes for a formula, and the same behind apostrophes, so that one can always be taken off. */
    private static final Pattern FORMULA = Pattern.compile("'*+[\\s\\p{Z}\\p{C}]*+[=+@＝＋＠－-]");

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private static Map<String, DefinitionColumn> all() {
        Map<String, DefinitionColumn> columns = new LinkedHashMap<>();
        addTo(columns, List.of(), Json.MAPPER.constructType(Wall.class));
        columns.remove("schema");
        return Collections.unmodifiableMap(columns);
    }

    private static void addTo(Map<String, DefinitionColumn> columns, List<String> path, JavaType type) {
        if (type.isRecordType()) {
            for (BeanPropertyDefinition field :
                    Json.MAPPER.getSerializationConfig().introspect(type).findProperties()) {
                addTo(columns, with(path, field.getName()), field.getPrimaryType());
            }
        } else if (type.isMapLikeType()) {
            for (Channel channel : Channel.values()) {
                addTo(columns, with(path, channel.key()), type.getContentType());
            }
        } else {
            columns.put(String.join(".", path), new DefinitionColumn(String.join(".", path), path, type));
        }
    }

    private static List<String> with(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    /** Its value in a definition; null if there is none. */
    @Nullable
    JsonNode valueIn(JsonNode definition) {
        JsonNode value = definition;
        for (String key : path) {
            value = value.path(key);
        }
        return value.isMissingNode() || value.isNull() ? null : value;
    }

    /** A cell, unquoted. A list or a {@code where} is its JSON. */
    static String cellOf(JsonNode value) {
        if (value.isTextual()) {
            return FORMULA.matcher(value.textValue()).lookingAt() ? "'" + value.textValue() : value.textValue();
        }
        String text = value.toString();
        return value.isNumber() && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /**
     * Puts a cell into a definition. An empty one clears the field, and any object that is then left empty.
     *
     * @throws IllegalArgumentException with the column and the cause
     */
    void set(ObjectNode definition, String cell) {
        if (cell.isEmpty()) {
            if (valueIn(definition) != null) {
                clear(definition, 0);
            }
            return;
        }
        ObjectNode holder = definition;
        for (String key : path.subList(0, path.size() - 1)) {
            holder = holder.withObjectProperty(key);
        }
        holder.set(path.get(path.size() - 1), parsed(cell));
    }

    private void clear(ObjectNode holder, int depth) {
        String key = path.get(depth);
        if (depth < path.size() - 1 && holder.path(key) instanceof ObjectNode inner) {
            clear(inner, depth + 1);
            if (!inner.valueStream().allMatch(JsonNode::isNull)) {
                return;
            }
        }
        holder.remove(key);
    }

    private JsonNode parsed(String cell) {
        Class<?> kind = type.getRawClass();
        if (kind == String.class) {
            boolean escaped = cell.startsWith("'") && FORMULA.matcher(cell).lookingAt();
            return TextNode.valueOf(escaped ? cell.substring(1) : cell);
        }
        String text = cell.strip();
        if (kind.isEnum()) {
            return TextNode.valueOf(text.toLowerCase(Locale.ROOT));
        }
        if (type.isCollectionLikeType() || kind == Where.class) {
            try {
                return StrictJson.tree(text.getBytes(StandardCharsets.UTF_8));
            } catch (IllegalArgumentException e) {
                String wanted = kind == Where.class ? "an object" : "a list";
                throw new IllegalArgumentException(name + " takes " + wanted + " in JSON. " + e.getMessage(), e);
            }
        }
        if (kind == Boolean.class) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw refusal("true or false", text);
            }
            return BooleanNode.valueOf(Boolean.parseBoolean(text));
        }
        if (THOUSANDS.matcher(text).matches()) {
            throw refusal("a number whose comma cannot be one between thousands", text);
        }
        String number = text.replace(',', '.').replace('−', '-');
        if (!NUMBER.matcher(number).matches()) {
            throw refusal("a number", text);
        }
        double value = Double.parseDouble(number);
        return kind == Integer.class && value == (int) value ? IntNode.valueOf((int) value) : DoubleNode.valueOf(value);
    }

    private IllegalArgumentException refusal(String wanted, String text) {
        return new IllegalArgumentException(name + " takes " + wanted + ", not " + MessageText.quote(text));
    }
}
