package io.wallflux.formats.payload;

import io.wallflux.events.wall.Wall;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a payload came in.
 *
 * @param source {@code http}, {@code mqtt} or a topic's name
 * @param arrival the time of a value that states none, in milliseconds since 1970
 * @param wall the only wall that the payload may feed, if it was sent to one
 * @param building the only building whose walls it may feed, if its sender is limited to one
 */
public record Origin(
        String source,
        Traffic traffic,
        long arrival,
        @Nullable String wall,
        @Nullable String building) {
    /** How much of what comes this way is meant for Wallflux. */
    public enum Traffic {
        /** All of it, so a sensor that no wall maps is refused. */
        DEDICATED,
        /** Other sensors' values too, which are only listed. */
        SHARED,
        /** Anything, as on an MQTT broker: what is no sensor's value is passed over, and times may be left out. */
        UNFILTERED
    }

    boolean mayFeed(Wall target) {
        return (wall == null || wall.equals(target.id())) && (building == null || building.equals(target.building()));
    }
}
