package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.stream.Stream;

/** Each channel's last few mappings, from which a page works out the correction for what an earlier one converted. */
public record EarlierMappings(DashboardStore store) {
    private static final int KEPT = 4;

    /** From the present one back. */
    public List<Sensor> of(String wall, Channel channel) {
        return store.get(KeySpace.MAPPINGS, wall, StoreEntry.at(channel.id()))
                .map(entry -> List.of(Json.read(entry.content(), Sensor[].class)))
                .orElse(List.of());
    }

    void defined(Wall wall, long timestamp) {
        wall.sensors().forEach((channel, sensor) -> {
            List<Sensor> mappings = Stream.concat(Stream.of(sensor), of(wall.id(), channel).stream())
                    .distinct()
                    .limit(KEPT)
                    .toList();
            store.put(new StoreEntry(
                    KeySpace.MAPPINGS, wall.id(), StoreEntry.at(channel.id()), timestamp, Json.write(mappings)));
        });
    }
}
