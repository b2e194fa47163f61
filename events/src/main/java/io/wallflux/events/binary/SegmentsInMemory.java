package io.wallflux.events.binary;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every wall's segments, for a program that reads the topic of windows or of fits and keeps no store. */
public final class SegmentsInMemory {
    private final Map<String, NavigableMap<Integer, byte[]>> byWall = new HashMap<>();

    /** Takes in a record, and says if it was a segment or a segment's tombstone. */
    public boolean accept(String key, byte @Nullable [] value) {
        OptionalInt number = Segment.numberOf(key);
        number.ifPresent(each -> own(WeekMessage.wallOf(key)).compute(each, (unused, before) -> value));
        return number.isPresent();
    }

    public SegmentSource of(String wall) {
        return (first, last) ->
                List.copyOf(own(wall).subMap(first, true, last, true).values());
    }

    private NavigableMap<Integer, byte[]> own(String wall) {
        return byWall.computeIfAbsent(wall, unused -> new TreeMap<>());
    }
}
