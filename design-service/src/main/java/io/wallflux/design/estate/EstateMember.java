package io.wallflux.design.estate;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.wallflux.thermal.estate.EstateWall;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A value on {@code estate-members}: a wall as part of the building or the sensor that the key names. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record EstateMember(
        String wall,
        @Nullable EstateWall inBuilding,
        @Nullable OnSensor onSensor) {
    private static final String BUILDING = "building/";
    private static final String SENSOR = "sensor/";

    record OnSensor(
            String wall,
            WallFacts.MappedSensor sensor,
            WallFacts.@Nullable WatchedDays watched,
            WallFacts.@Nullable OpenChange change) {}

    EstateMember {
        Objects.requireNonNull(wall, "wall");
    }

    static EstateMember leaving(String wall) {
        return new EstateMember(wall, null, null);
    }

    static String keyOfBuilding(String name) {
        return BUILDING + name;
    }

    /** A hash, since a sensor's name and field may be longer than a key may. */
    static String keyOfSensor(String name) {
        return SENSOR + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
    }

    /** Null for a sensor's key. */
    static @Nullable String buildingOf(String key) {
        return key.startsWith(BUILDING) ? key.substring(BUILDING.length()) : null;
    }
}
