package io.wallflux.dashboard.fleet;

import io.wallflux.events.estate.EstateInputs;
import io.wallflux.events.wall.Wall;
import org.jspecify.annotations.Nullable;

/** The part of a wall's definition that the fleet's queries need. */
public record WallLabels(
        @Nullable String name,
        @Nullable String building,
        @Nullable Double designU,
        @Nullable Double area,
        @Nullable String construction,
        @Nullable String outsideSensor) {
    static final WallLabels NONE = new WallLabels(null, null, null, null, null, null);

    static WallLabels of(Wall wall) {
        return new WallLabels(
                wall.name(),
                wall.building(),
                wall.designU(),
                wall.area(),
                wall.construction(),
                EstateInputs.outsideSensor(wall));
    }
}
