package io.wallflux.formats.payload;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sensors last heard that no wall maps, so that a user can find their names. */
public final class UnmappedSensors {
    /** Bounds the memory, at a few MB with usual names. The sensor that has been silent longest is dropped first. */
    public static final int MAX_SENSORS = 10_000;

    private static final Duration RETENTION = Duration.ofDays(1);

    private final Mappings mappings;
    private final Map<SensorField, Sighting> lastSeen = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * A sensor's last value.
     *
     * @param name as a mapping would give it
     * @param field as a mapping would give it; null for a bare number
     * @param source {@code http}, {@code mqtt} or a topic's name
     */
    public record Sighting(String name, @Nullable String field, String source, double value, Instant seen) {}

    private record SensorField(String name, @Nullable String field) {}

    public UnmappedSensors(Mappings mappings) {
        this.mappings = mappings;
    }

    /** Those heard in the day before {@code now} and still unmapped, whose name or field holds a text, by name. */
    public List<Sighting> find(String text, Instant now) {
        String wanted = text.toLowerCase(Locale.ROOT);
        return all().stream()
                .filter(sighting -> sighting.seen().isAfter(now.minus(RETENTION)))
                .filter(sighting -> (sighting.name() + " " + (sighting.field() == null ? "" : sighting.field()))
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .filter(sighting -> !mappings.covers(sighting.name(), sighting.field()))
                .sorted(Comparator.comparing(Sighting::name)
                        .thenComparing(sighting -> String.valueOf(sighting.field())))
                .toList();
    }

    synchronized void note(String name, @Nullable String field, double value, Origin origin) {
        if (name.length() > PayloadReader.MAX_NAME_LENGTH
                || (field != null && field.length() > PayloadReader.MAX_NAME_LENGTH)
                || !Double.isFinite(value)) {
            return;
        }
        lastSeen.put(
                new SensorField(name, field),
                new Sighting(name, field, origin.source(), value, Instant.ofEpochMilli(origin.arrival())));
        if (lastSeen.size() > MAX_SENSORS) {
            lastSeen.remove(lastSeen.keySet().iterator().next());
        }
    }

    private synchronized List<Sighting> all() {
        return new ArrayList<>(lastSeen.values());
    }
}
