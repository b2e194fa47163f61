package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** Goes through readings as rows, one for each time, oldest first. */
public final class RowCursor {
    private final Readings readings;
    private final int[] next = new int[Channel.values().length];

    /** The values of the channels that have a reading at this time. */
    public record TimedValues(Instant time, Map<Channel, Double> values) {}

    public RowCursor(Readings readings) {
        this.readings = readings;
    }

    public boolean hasNext() {
        return earliest() != Long.MAX_VALUE;
    }

    public TimedValues next() {
        long time = earliest();
        Map<Channel, Double> values = new EnumMap<>(Channel.class);
        readings.traces().forEach((channel, trace) -> {
            if (nextTime(channel, trace) == time) {
                values.put(channel, trace.values()[next[channel.ordinal()]++]);
            }
        });
        return new TimedValues(Instant.ofEpochMilli(time), values);
    }

    private long earliest() {
        long time = Long.MAX_VALUE;
        for (Map.Entry<Channel, Trace> entry : readings.traces().entrySet()) {
            time = Math.min(time, nextTime(entry.getKey(), entry.getValue()));
        }
        return time;
    }

    private long nextTime(Channel channel, Trace trace) {
        int index = next[channel.ordinal()];
        return index < trace.size() ? trace.millis()[index] : Long.MAX_VALUE;
    }
}
