package io.wallflux.thermal.series;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/**
 * A wall's readings, by channel.
 *
 * @param traces the channels that have readings; empty traces are dropped
 */
public record Readings(Map<Channel, Trace> traces) {
    public Readings {
        traces = new TraceMap(traces);
    }

    public static Builder builder() {
        return new Builder();
    }

    public boolean isEmpty() {
        return traces.isEmpty();
    }

    /** How many there are, over all channels. */
    public int count() {
        int count = 0;
        for (Trace trace : traces.values()) {
            count += trace.size();
        }
        return count;
    }

    /** The time of the oldest reading. There must be one. */
    public Instant first() {
        return Instant.ofEpochMilli(traces.values().stream()
                .mapToLong(trace -> trace.millis()[0])
                .min()
                .orElseThrow());
    }

    /** The time of the newest reading. There must be one. */
    public Instant last() {
        return Instant.ofEpochMilli(traces.values().stream()
                .mapToLong(trace -> trace.millis()[trace.size() - 1])
                .max()
                .orElseThrow());
    }

    /** The readings from {@code from} up to but not including {@code to}. */
    public Readings between(Instant from, Instant to) {
        Map<Channel, Trace> part = new EnumMap<>(Channel.class);
        traces.forEach((channel, trace) -> part.put(channel, trace.between(from.toEpochMilli(), to.toEpochMilli())));
        return new Readings(part);
    }

    /** The wall's own temperatures and fluxes. */
    public Readings withoutWeather() {
        return select(false);
    }

    /** Sun, sky and wind. */
    public Readings weather() {
        return select(true);
    }

    private Readings select(boolean weather) {
        Map<Channel, Trace> part = new EnumMap<>(Channel.class);
        traces.forEach((channel, trace) -> {
            if (channel.isWeather() == weather) {
                part.put(channel, trace);
            }
        });
        return part.size() < traces.size() ? new Readings(part) : this;
    }

    /** Collects readings in any order. A second value for a channel and time replaces the first. */
    public static final class Builder {
        private final Map<Channel, TraceBuilder> traces = new EnumMap<>(Channel.class);

        private Builder() {}

        public Builder add(Channel channel, long epochMillis, double value) {
            traces.computeIfAbsent(channel, unused -> new TraceBuilder()).add(epochMillis, value);
            return this;
        }

        public Readings build() {
            Map<Channel, Trace> built = new EnumMap<>(Channel.class);
            traces.forEach((channel, trace) -> built.put(channel, trace.build()));
            return new Readings(built);
        }
    }
}
