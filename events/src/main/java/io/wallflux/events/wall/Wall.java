package io.wallflux.events.wall;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.wallflux.events.Event;
import io.wallflux.events.StrictJson;
import io.wallflux.thermal.series.Channel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A wall's definition. Consumers of the walls topic read it with {@code Json.read}; what a user wrote goes through
 * {@link #parse}, which is strict.
 *
 * @param designU the transmittance that the wall was designed to have, W/m²K
 * @param area the m² that the measurement stands for
 * @param construction a name shared by walls that are built alike
 * @param sensors for each channel that is fed by a named sensor, which one
 */
public record Wall(
        int schema,
        String id,
        @Nullable String name,
        @Nullable String building,
        @Nullable Double designU,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double area,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String construction,
        Map<Channel, Sensor> sensors,
        WallSettings settings) {
    public static final int LONGEST_ID = 128;

    private static final int LONGEST_LABEL = 200;
    /** W/m²K. Over three times that of single glazing, so a larger one is a slip. */
    private static final int LARGEST_U = 20;

    /** m². More than the roof of the largest factory. */
    private static final int LARGEST_AREA = 1_000_000;

    public Wall(
            int schema,
            @Nullable String id,
            @Nullable String name,
            @Nullable String building,
            @Nullable Double designU,
            @Nullable Double area,
            @Nullable String construction,
            @Nullable Map<Channel, Sensor> sensors,
            @Nullable WallSettings settings) {
        if (schema != Event.SCHEMA) {
            throw new IllegalArgumentException("Unknown schema " + schema + "; this version reads " + Event.SCHEMA);
        }
        if (designU != null && !(designU > 0 && designU <= LARGEST_U)) {
            throw new IllegalArgumentException(
                    "design_u must be above 0 and at most " + LARGEST_U + " W/m²K, not " + designU);
        }
        if (area != null && !(area > 0 && area <= LARGEST_AREA)) {
            throw new IllegalArgumentException("area must be above 0 and at most " + LARGEST_AREA + " m², not " + area);
        }
        this.schema = schema;
        this.id = checkId(id == null ? "" : id);
        this.name = TextFields.checked("name", name, LONGEST_LABEL);
        this.building = TextFields.checked("building", building, LONGEST_LABEL);
        this.designU = designU;
        this.area = area;
        this.construction = TextFields.checked("construction", construction, LONGEST_LABEL);
        this.sensors = sensors == null ? Map.of() : Map.copyOf(sensors);
        this.settings = settings == null ? WallSettings.DEFAULTS : settings;
    }

    /** The wall that a first reading creates. */
    public static Wall withDefaults(String id, @Nullable String building) {
        return new Wall(Event.SCHEMA, id, null, building, null, null, null, null, null);
    }

    /**
     * Reads the definition that a user wrote for this id. Every field is optional.
     *
     * @throws IllegalArgumentException with the field at fault, which may be one that does not exist
     */
    public static Wall parse(String id, byte[] json) {
        checkId(id);
        return StrictJson.read(json, Wall.class, tree -> {
            if (tree.hasNonNull("id") && !tree.path("id").asText().equals(id)) {
                throw new IllegalArgumentException("The definition's id is not the wall's, " + id);
            }
            tree.put("id", id);
            if (!tree.hasNonNull("schema")) {
                tree.put("schema", Event.SCHEMA);
            }
        });
    }

    /** Whether this is 1 to 128 ASCII letters, digits and {@code . _ : -}, starting with a letter or digit. */
    public static boolean isId(String id) {
        if (id.isEmpty() || id.length() > LONGEST_ID) {
            return false;
        }
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            boolean plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
            if (!plain && (i == 0 || "._:-".indexOf(c) < 0)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the id.
     *
     * @throws IllegalArgumentException with the rule, if it is not one
     */
    public static String checkId(String id) {
        if (!isId(id)) {
            throw new IllegalArgumentException("A wall's id is 1 to " + LONGEST_ID
                    + " ASCII letters, digits and . _ : - and starts with a letter or digit, not "
                    + (id.length() > LONGEST_ID ? id.length() + " characters" : "'" + id + "'"));
        }
        return id;
    }
}
