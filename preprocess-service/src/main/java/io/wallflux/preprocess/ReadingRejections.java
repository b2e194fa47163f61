package io.wallflux.preprocess;

import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.series.Readings;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Rejects one wall's readings. The payload is JSON Lines as users send them, so that it can be sent again. */
record ReadingRejections(StageContext stage, String wall) {
    void future(Readings readings) {
        reject(readings, "future-time", "are in the future.");
    }

    void tooOld(Readings readings, long horizon) {
        reject(
                readings,
                "too-old",
                "are past the retention of the wall's history, which starts at " + Instant.ofEpochMilli(horizon)
                        + ". To analyse them, send them to another wall.");
    }

    void tooFrequent(Readings readings, int mostPerHour, long slot) {
        reject(
                readings,
                "too-frequent",
                "exceed a channel's " + mostPerHour + " readings an hour. The first in every " + slot
                        + " ms is kept. Log less often, or send averages.");
    }

    private void reject(Readings readings, String reason, String why) {
        if (!readings.isEmpty()) {
            String message = "Readings from " + readings.first() + " to " + readings.last() + " " + why;
            stage.reject(wall, reason, message, readings.count(), lines(readings));
        }
    }

    /** Stops once the lines are sure to be cut anyway. */
    private byte[] lines(Readings readings) {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        long time = ReadingOperations.first(readings);
        for (;
                time != Long.MAX_VALUE && lines.size() <= Rejected.LONGEST_PAYLOAD;
                time = ReadingOperations.next(readings, time + 1)) {
            Map<String, Object> line = new HashMap<>(Map.of("wall", wall, "time", Instant.ofEpochMilli(time)));
            ReadingOperations.between(readings, time, time + 1)
                    .traces()
                    .forEach((channel, trace) -> line.put(channel.key(), trace.values()[0]));
            lines.writeBytes(Json.write(line));
            lines.write('\n');
        }
        return lines.toByteArray();
    }
}
