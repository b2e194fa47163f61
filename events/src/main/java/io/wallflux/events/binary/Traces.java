package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The layout of readings: the channels present, then each one's times (unless they are the last one's) and values. */
final class Traces {
    private static final int SAME_TIMES = 0;

    private Traces() {}

    static void write(Sink sink, Readings readings) {
        sink.channels(readings.traces().keySet());
        long[] shared = null;
        for (Trace trace : readings.traces().values()) {
            if (Arrays.equals(shared, trace.millis())) {
                sink.unsigned(SAME_TIMES);
            } else {
                shared = trace.millis();
                writeTimes(sink, shared);
            }
            Numbers.write(sink, trace.values());
        }
    }

    static Readings read(Source source) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        long[] millis = {};
        for (Channel channel : source.channels()) {
            int count = source.count(ReadingsMessage.Batch.MOST_READINGS);
            if (count != SAME_TIMES) {
                millis = readTimes(source, count);
            }
            traces.put(channel, new Trace(millis, Numbers.read(source, millis.length)));
        }
        return new Readings(traces);
    }

    /** The first time, then each interval's change from the one before: a byte for a steady logger. */
    private static void writeTimes(Sink sink, long[] millis) {
        sink.unsigned(millis.length);
        sink.signed(millis[0]);
        long interval = 0;
        for (int i = 1; i < millis.length; i++) {
            sink.signed(millis[i] - millis[i - 1] - interval);
            interval = millis[i] - millis[i - 1];
        }
    }

    private static long[] readTimes(Source source, int count) {
        long[] millis = new long[count];
        millis[0] = source.signed();
        long interval = 0;
        for (int i = 1; i < count; i++) {
            interval += source.signed();
            millis[i] = millis[i - 1] + interval;
        }
        return millis;
    }
}
