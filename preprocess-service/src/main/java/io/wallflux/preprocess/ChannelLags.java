package io.wallflux.preprocess;

import io.wallflux.events.binary.ChannelMask;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;

/**
 * How far behind the others each channel is when it is delivered apart from them, as from a logger of its own that uploads
 * once a day. Such a channel is not silent until it is well over that late.
 */
final class ChannelLags {
    /** A weekly upload, with room for a late one. */
    private static final long LONGEST_LAG = 8 * WindowSchedule.DAY;

    /** Under this a channel is not called silent anyway. */
    private static final long SHORTEST_LAG = WindowSchedule.HOUR;

    private final Map<Channel, Long> lags = new EnumMap<>(Channel.class);

    ChannelLags() {}

    ChannelLags(ByteBuffer bytes) {
        ChannelMask.read(bytes::get).forEach(channel -> lags.put(channel, (long) bytes.getInt()));
    }

    void write(ByteBuffer bytes) {
        ChannelMask.write(lags.keySet(), group -> bytes.put((byte) group))
                .forEach(channel -> bytes.putInt((int) lag(channel)));
    }

    /** Notes a batch before the tracker does. A delivery may come as many batches, of which the first shows the lag. */
    void arrive(Readings batch, WatermarkTracker tracker) {
        boolean apart = tracker.newest().entrySet().stream()
                .noneMatch(each ->
                        each.getValue() >= tracker.watermark() && batch.traces().containsKey(each.getKey()));
        batch.traces().forEach((channel, trace) -> {
            long behind = Math.min(LONGEST_LAG, tracker.watermark() - trace.millis()[0]);
            if (trace.millis()[trace.size() - 1] <= tracker.newest(channel)) {
                return;
            }
            if (apart && behind >= SHORTEST_LAG) {
                lags.merge(channel, behind, Math::max);
            } else if (trace.millis()[trace.size() - 1] > tracker.watermark()) {
                lags.remove(channel);
            }
        });
    }

    /** For how long a channel may have sent nothing. Half as long again lets a delivery be late. */
    long allowance(Channel channel) {
        return lag(channel) * 3 / 2;
    }

    private long lag(Channel channel) {
        return lags.getOrDefault(channel, 0L);
    }
}
