package io.wallflux.cli.remote;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Readings as the API takes them: an object for each time, oldest first, a request's worth at a time. */
final class Rows {
    private static final int PER_REQUEST = 5000;

    private final Readings readings;
    private final int[] next = new int[Channel.values().length];

    Rows(Readings readings) {
        this.readings = readings;
    }

    boolean hasMore() {
        return earliest() != Long.MAX_VALUE;
    }

    List<Map<String, Object>> next() {
        List<Map<String, Object>> rows = new ArrayList<>();
        while (rows.size() < PER_REQUEST && hasMore()) {
            long time = earliest();
            Map<String, Object> row = new HashMap<>();
            row.put("time", Instant.ofEpochMilli(time).toString());
            readings.traces().forEach((channel, trace) -> {
                if (timeOfNext(channel, trace) == time) {
                    row.put(channel.key(), trace.values()[next[channel.ordinal()]++]);
                }
            });
            rows.add(row);
        }
        return rows;
    }

    private long earliest() {
        return readings.traces().entrySet().stream()
                .mapToLong(entry -> timeOfNext(entry.getKey(), entry.getValue()))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private long timeOfNext(Channel channel, Trace trace) {
        int index = next[channel.ordinal()];
        return index < trace.size() ? trace.millis()[index] : Long.MAX_VALUE;
    }
}
