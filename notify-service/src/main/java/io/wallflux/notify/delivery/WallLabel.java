package io.wallflux.notify.delivery;

import io.wallflux.events.Json;
import org.jspecify.annotations.Nullable;

/** What people know a wall by. */
public record WallLabel(@Nullable String name, @Nullable String building) {
    public static final WallLabel NONE = new WallLabel(null, null);

    /**
     * Reads a definition.
     *
     * @throws IllegalArgumentException if the bytes are none
     */
    public static WallLabel of(byte[] definition) {
        // Only these two fields are read, so that a setting of a later release cannot hide them.
        return Json.read(definition, WallLabel.class);
    }
}
