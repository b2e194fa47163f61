package io.wallflux.events;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a user wrote, so that a slip is refused by name and never silently means the default. */
public final class StrictJson {
    private static final ObjectMapper STRICT = Json.MAPPER
            .copy()
            .registerModule(new SimpleModule().addDeserializer(Instant.class, new ZonedTimes()))
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                    DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));

    private StrictJson() {}

    /**
     * Reads one object.
     *
     * @throws IllegalArgumentException with the field at fault, which may be one that does not exist
     */
    public static <T> T read(byte[] json, Class<T> type) {
        return read(json, type, tree -> {});
    }

    /** Reads one object, after {@code completion} has filled in what a user need not write. */
    public static <T> T read(byte[] json, Class<T> type, Consumer<ObjectNode> completion) {
        if (!(tree(json) instanceof ObjectNode tree)) {
            throw new IllegalArgumentException("Expected a JSON object; {} gives the defaults");
        }
        completion.accept(tree);
        return bind(tree, type);
    }

    /**
     * Reads one value of any kind.
     *
     * @throws IllegalArgumentException if it is not JSON, gives a field twice, or has more after it
     */
    public static JsonNode tree(byte[] json) {
        try {
            return STRICT.readTree(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + e.getMessage(), e);
        }
    }

    private static <T> T bind(ObjectNode tree, Class<T> type) {
        try {
            return STRICT.treeToValue(tree, type);
        } catch (UnrecognizedPropertyException e) {
            throw new IllegalArgumentException(
                    "Unknown field " + path(e) + "; the fields there are " + listed(e.getKnownPropertyIds().stream()),
                    e);
        } catch (JsonMappingException e) {
            throw new IllegalArgumentException(explain(e), e);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** The field at fault and its cause, without the names of Java's classes. */
    static String explain(JsonMappingException e) {
        String path = path(e);
        String cause = e.getOriginalMessage();
        if (e.getCause() instanceof IllegalArgumentException refusal) {
            cause = refusal.getMessage();
        } else if (e.getCause() instanceof NullPointerException) {
            cause = "a field that it needs is missing or null";
        } else if (e instanceof MismatchedInputException mismatch) {
            cause = "expected " + expectation(mismatch.getTargetType());
        }
        return path.isEmpty() ? String.valueOf(cause) : path + ": " + cause;
    }

    private static String path(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? Integer.toString(step.getIndex()) : step.getFieldName())
                .collect(Collectors.joining("."));
    }

    private static String expectation(@Nullable Class<?> type) {
        if (type == null) {
            return "a value";
        }
        if (type.isEnum()) {
            return "one of "
                    + listed(Arrays.stream(type.getEnumConstants())
                            .map(constant -> STRICT.convertValue(constant, String.class)));
        }
        if (type == Integer.class || type == int.class) {
            return "a whole number";
        }
        if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return "a number";
        }
        if (type == String.class) {
            return "a text";
        }
        return Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    }

    private static String listed(Stream<?> names) {
        return names.map(String::valueOf).sorted().collect(Collectors.joining(", "));
    }

    /** A bare date, a time without a zone and a count each leave open which instant is meant. */
    private static final class ZonedTimes extends JsonDeserializer<Instant> {
        private static final int LONGEST_SHOWN = 40;

        @Override
        public Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String text = parser.getText();
            try {
                return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
            } catch (DateTimeParseException e) {
                throw new IllegalArgumentException(
                        "expected a date and a time with Z or an offset, such as 2026-01-12T00:00:00Z or"
                                + " 2026-01-12T09:30+01:00, not '"
                                + text.substring(0, Math.min(LONGEST_SHOWN, text.length())) + "'",
                        e);
            }
        }
    }
}
