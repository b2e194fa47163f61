package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The layout of readings: the channels present, then each one's times (unless they are the last one's) and values. */
public final class ReadingsCodec {
    private static final int SAME_TIMES = 0;

    private ReadingsCodec() {}

    /** In the layout of a {@link ReadingsMessage.Batch}, but without its limit on all the channels together. */
    public static byte[] encode(Readings readings) {
        MessageWriter out = new MessageWriter(MessageKind.BATCH, 48 + 3 * readings.count());
        long[] shared = null;
        for (Channel channel : ChannelMask.write(readings.traces().keySet(), out::unsignedByte)) {
            Trace trace = Objects.requireNonNull(readings.traces().get(channel));
            if (Arrays.equals(shared, trace.millis())) {
                out.unsigned(SAME_TIMES);
            } else {
                shared = trace.millis();
                writeTimes(out, shared);
            }
            SeriesCodec.write(out, trace.values());
        }
        return out.toBytes();
    }

    /** Reads what {@link #encode} wrote, or throws IllegalArgumentException. */
    public static Readings decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.BATCH);
            return read(in);
        });
    }

    static Readings read(MessageReader in) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        long[] millis = {};
        for (Channel channel : ChannelMask.read(in::unsignedByte)) {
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
