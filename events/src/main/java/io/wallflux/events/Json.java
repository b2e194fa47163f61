package io.wallflux.events;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.EnumNaming;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Tolerances;
import java.io.IOException;

/**
 * The one JSON dialect of topics, routes and commands: fields in snake case, enums in lower case with hyphens (but
 * channels as {@code t_int}), times in ISO 8601, and null for what is not known. Unknown fields are ignored.
 */
public final class Json {
    /** How deep a document may nest: far deeper than any of ours, and far too shallow to overflow the stack. */
    public static final int DEEPEST = 32;

    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .build())
            .addModule(new JavaTimeModule())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .addMixIn(Channel.class, SnakeCaseConstants.class)
            .addMixIn(Settings.class, AddedFields.OfSettings.class)
            .addMixIn(Correction.class, AddedFields.OfAmendment.class)
            .addMixIn(Exclusion.class, AddedFields.OfAmendment.class)
            .addMixIn(DeclaredChange.class, AddedFields.OfAmendment.class)
            .addMixIn(Tolerances.class, AddedFields.OfTolerances.class)
            .addMixIn(Warning.class, AddedFields.OfWarning.class)
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.USE_GETTERS_AS_SETTERS)
            .build();

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("Cannot write " + value.getClass().getSimpleName() + " as JSON", e);
        }
    }

    /**
     * Reads one value.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not such a value
     */
    public static <T> T read(byte[] bytes, Class<T> type) {
        try {
            T value = MAPPER.readValue(bytes, type);
            if (value == null) {
                throw new IllegalArgumentException("Expected a JSON object, found null");
            }
            return value;
        } catch (JsonMappingException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + StrictJson.explain(e), e);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("Unreadable JSON: " + e.getMessage(), e);
        }
    }

    @EnumNaming(EnumNamingStrategies.SnakeCaseStrategy.class)
    private interface SnakeCaseConstants {}
}
