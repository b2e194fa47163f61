package io.wallflux.events.wall;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that a message's fields must have for a {@link Sensor} to take it, such as <code>{"id": 11}</code>. Values
 * are compared as text, since devices and gateways differ on whether they quote a number.
 */
public final class Where {
    private static final int MOST_FIELDS = 8;

    /** A browser rounds larger numbers, so saving the wall there would choose another device. */
    private static final double LARGEST_NUMBER = 0x1p53;

    private final SortedMap<String, JsonNode> fields = new TreeMap<>();

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Where(JsonNode object) {
        if (!object.isObject() || object.size() > MOST_FIELDS) {
            throw new IllegalArgumentException(
                    "expected an object of up to " + MOST_FIELDS + " fields, such as {\"id\": 11}");
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String key = TextFields.checked("a key", field.getKey(), Sensor.LONGEST_NAME);
            JsonNode value = field.getValue();
            String text = text(value);
            if (key == null) {
                throw new IllegalArgumentException("a key may not be empty");
            }
            if (text == null) {
                throw new IllegalArgumentException(key + " must be one text, number, true or false");
            }
            if (value.isNumber() && !(Math.abs(value.doubleValue()) < LARGEST_NUMBER)) {
                throw new IllegalArgumentException(key + " is too large to keep as a number, so put it in quotes");
            }
            TextFields.checked(key, text, Sensor.LONGEST_NAME);
            fields.put(key, value);
        }
    }

    /** A field's value as it is compared; null if it is missing, null, a list or an object. */
    public static @Nullable String text(JsonNode value) {
        if (value.isFloatingPointNumber() && value.doubleValue() == (double) value.longValue()) {
            return Long.toString(value.longValue());
        }
        return value.isValueNode() && !value.isNull() ? value.asText() : null;
    }

    /** Whether it names no field, and so takes every message. */
    public boolean isEmpty() {
        return fields.isEmpty();
    }

    /** Whether a message has every value, given its field for each key or JSON pointer. */
    public boolean matches(Function<String, JsonNode> message) {
        return fields.entrySet().stream().allMatch(field -> {
            String found = text(message.apply(field.getKey()));
            return found != null && found.equals(text(field.getValue()));
        });
    }

    @JsonValue
    ObjectNode toJson() {
        return JsonNodeFactory.instance.objectNode().setAll(fields);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Where where && fields.equals(where.fields);
    }

    @Override
    public int hashCode() {
        return fields.hashCode();
    }

    /** As JSON with every value quoted, which is the same for two that take the same messages. */
    @Override
    public String toString() {
        ObjectNode quoted = JsonNodeFactory.instance.objectNode();
        fields.forEach((key, value) -> quoted.put(key, text(value)));
        return quoted.toString();
    }
}
