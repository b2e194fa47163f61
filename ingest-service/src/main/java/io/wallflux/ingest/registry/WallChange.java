package io.wallflux.ingest.registry;

import io.wallflux.events.wall.Wall;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A request to define, create or delete a wall.
 *
 * @param wall the definition, or null to delete
 * @param onlyIfNew whether an existing wall is to be left as it is
 * @param existed whether the wall was there before; cancelled by a caller who has given up
 */
record WallChange(String id, @Nullable Wall wall, boolean onlyIfNew, CompletableFuture<Boolean> existed) {
    WallChange(String id, @Nullable Wall wall, boolean onlyIfNew) {
        this(id, wall, onlyIfNew, new CompletableFuture<>());
    }

    boolean hasEffect(boolean exists) {
        return exists ? !onlyIfNew : wall != null;
    }
}
