package io.wallflux.formats.payload;

import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Which walls each sensor feeds. Look-ups take no lock, and their cost does not grow with the fleet. */
public final class Mappings {
    private final Map<String, Set<Mapping>> byName = new ConcurrentHashMap<>();
    private final Map<MeasurementTag, Set<Mapping>> byTag = new ConcurrentHashMap<>();
    private final Map<String, List<Mapping>> byWall = new HashMap<>();

    /** A measurement with one of its tags, or with none. */
    private record MeasurementTag(String measurement, String key, String value) {}

    /**
     * Checks what {@link Wall} cannot: that units suit their channels, and presets have what they need.
     *
     * @throws IllegalArgumentException with the sensor and the cause
     */
    public static void check(Wall wall) {
        new Mappings().put(wall);
    }

    /** Whether two checked mappings turn every number into the same value, however they spell it. */
    public static boolean convertAlike(Channel channel, Sensor one, Sensor other) {
        // Both are linear, so two numbers decide.
        return DoubleStream.of(0, 1).allMatch(number -> {
            double value = Mapping.conversion(channel, one).toSi(number, Unit.siOf(channel));
            double otherValue = Mapping.conversion(channel, other).toSi(number, Unit.siOf(channel));
            return Math.abs(value - otherValue) <= 1e-12 * Math.abs(value);
        });
    }

    /** Replaces a wall's mappings, or throws as {@link #check} does and changes nothing. */
    public synchronized void put(Wall wall) {
        List<Mapping> fresh = new ArrayList<>();
        wall.sensors().forEach((channel, sensor) -> fresh.add(new Mapping(wall, channel, sensor)));
        // Add the new mappings before removing the old, so that no message in between is missed.
        fresh.forEach(this::index);
        remove(wall.id());
        if (!fresh.isEmpty()) {
            byWall.put(wall.id(), fresh);
        }
    }

    public synchronized void remove(String wall) {
        for (Mapping mapping : Objects.requireNonNullElse(byWall.remove(wall), List.<Mapping>of())) {
            drop(byName, mapping.sensor.name(), mapping);
            if (mapping.series != null) {
                tags(mapping.series).forEach(tag -> drop(byTag, tag, mapping));
            }
        }
    }

    boolean isEmpty() {
        return byName.isEmpty();
    }

    Collection<Mapping> named(String name) {
        return byName.getOrDefault(name, Set.of());
    }

    /** The mappings whose measurement and tags this series has. */
    List<Mapping> matching(MetricSeries series) {
        if (byTag.isEmpty()) {
            return List.of();
        }
        List<Mapping> found = new ArrayList<>();
        for (MeasurementTag tag : tags(series)) {
            for (Mapping mapping : byTag.getOrDefault(tag, Set.of())) {
                if (mapping.series != null && series.matches(mapping.series)) {
                    found.add(mapping);
                }
            }
        }
        return found;
    }

    /** Whether some wall takes this value from every device, named as {@link UnmappedSensors} lists it. */
    boolean covers(String name, @Nullable String field) {
        MetricSeries series = LineProtocol.seriesNamed(name);
        return named(name).stream()
                        .filter(mapping -> mapping.choice.takesAll())
                        .anyMatch(mapping -> mapping.layout.takes(field == null ? "" : field)
                                || mapping.metricField().equals(field))
                || (series != null
                        && matching(series).stream()
                                .filter(mapping -> mapping.choice.takesAll())
                                .anyMatch(mapping -> mapping.metricField().equals(field)));
    }

    /** A series is filed under one of its tags: the rarest so far, since a tag such as host may be on every sensor. */
    private void index(Mapping mapping) {
        byName.computeIfAbsent(mapping.sensor.name(), name -> ConcurrentHashMap.newKeySet(1))
                .add(mapping);
        if (mapping.series != null) {
            List<MeasurementTag> tags = tags(mapping.series);
            MeasurementTag rarest = tags.stream()
                    .skip(tags.size() > 1 ? 1 : 0)
                    .min(Comparator.comparingInt(
                            tag -> byTag.getOrDefault(tag, Set.of()).size()))
                    .orElseThrow();
            byTag.computeIfAbsent(rarest, tag -> ConcurrentHashMap.newKeySet(1)).add(mapping);
        }
    }

    /** The bare measurement first. */
    private static List<MeasurementTag> tags(MetricSeries series) {
        List<MeasurementTag> tags = new ArrayList<>();
        tags.add(new MeasurementTag(series.measurement(), "", ""));
        series.tags().forEach((key, value) -> tags.add(new MeasurementTag(series.measurement(), key, value)));
        return tags;
    }

    private static <K> void drop(Map<K, Set<Mapping>> index, K key, Mapping mapping) {
        index.computeIfPresent(
                key, (unused, mappings) -> mappings.remove(mapping) && mappings.isEmpty() ? null : mappings);
    }
}
