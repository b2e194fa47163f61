package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The layout of readings: the channels present, then each one's times (unless they are the last one's) and values. */
final class ReadingsCodec {
    private static final int SAME_TIMES = 0;

    private ReadingsCodec() {}

    static void write(MessageWriter out, Readings readings) {
        out.channels(readings.traces().keySet());
        long[] shared = null;
        for (Trace trace : readings.traces().values()) {
            if (Arrays.equals(shared, trace.millis())) {
                out.unsigned(SAME_TIMES);
            } else {
                shared = trace.millis();
                writeTimes(out, shared);
            }
            SeriesCodec.write(out, trace.values());
        }
    }

    static Readings read(MessageReader in) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        long[] millis = {};
        for (Channel channel : in.channels()) {
            int count = in.count(ReadingsMessage.Batch.MOST_READINGS);
            if (count != SAME_TIMES) {
                millis = readTimes(in, count);
            }
            traces.put(channel, new Trace(millis, SeriesCodec.read(in, millis.length)));
        }
        return new Readings(traces);
    }

    /** The first time, then each interval's change from the one before: a byte for a steady logger. */
    private static void writeTimes(MessageWriter out, long[] millis) {
        out.unsigned(millis.length);
        out.signed(millis[0]);
        long interval = 0;
        for (int i = 1; i < millis.length; i++) {
            out.signed(millis[i] - millis[i - 1] - interval);
            interval = millis[i] - millis[i - 1];
        }
    }

    private static long[] readTimes(MessageReader in, int count) {
        long[] millis = new long[count];
        millis[0] = in.signed();
        long interval = 0;
        for (int i = 1; i < count; i++) {
            interval += in.signed();
            millis[i] = millis[i - 1] + interval;
        }
        return millis;
    }
}
