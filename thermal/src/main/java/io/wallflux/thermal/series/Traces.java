package io.wallflux.thermal.series;

import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Joins readings. */
public final class Traces {
    private Traces() {}

    /** Joins parts in which each channel's readings follow those of the part before. */
    public static Readings joined(List<Readings> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        Map<Channel, List<Trace>> byChannel = new EnumMap<>(Channel.class);
        parts.forEach(part -> part.traces()
                .forEach((channel, trace) -> byChannel
                        .computeIfAbsent(channel, unused -> new ArrayList<>())
                        .add(trace)));
        byChannel.forEach((channel, own) -> {
            int size = own.stream().mapToInt(Trace::size).sum();
            LongBuffer millis = LongBuffer.allocate(size);
            DoubleBuffer values = DoubleBuffer.allocate(size);
            for (Trace trace : own) {
                millis.put(trace.millis());
                values.put(trace.values());
            }
            traces.put(channel, new Trace(millis.array(), values.array()));
        });
        return new Readings(traces);
    }
}
