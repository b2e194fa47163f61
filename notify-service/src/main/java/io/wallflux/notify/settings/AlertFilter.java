package io.wallflux.notify.settings;

import io.wallflux.events.estate.EstateAlerts;
import io.wallflux.thermal.monitoring.Alert;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which alerts a destination gets. An empty set lets all through. */
public record AlertFilter(Set<String> kinds, Set<String> buildings) {
    public static AlertFilter of(DestinationSettings settings) {
        List<String> known = Stream.concat(
                        Arrays.stream(Alert.Kind.values()).map(Alert.Kind::key), Stream.of(EstateAlerts.SENSOR_SUSPECT))
                .toList();
        List<String> kinds = settings.list("KINDS");
        if (!known.containsAll(kinds)) {
            throw settings.wrong("KINDS", "must list some of " + known);
        }
        return new AlertFilter(Set.copyOf(kinds), Set.copyOf(settings.list("BUILDINGS")));
    }

    public boolean passes(String kind, @Nullable String building) {
        return (kinds.isEmpty() || kinds.contains(kind)) && covers(building);
    }

    public boolean covers(@Nullable String building) {
        return buildings.isEmpty() || (building != null && buildings.contains(building));
    }
}
