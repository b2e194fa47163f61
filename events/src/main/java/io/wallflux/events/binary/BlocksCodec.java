package io.wallflux.events.binary;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** The layout of blocks: start, step and count, the channels present, then each one's values. */
final class BlocksCodec {
    /** A day, in seconds. It only stops damaged bytes, since no setting allows a block over an hour. */
    private static final int LONGEST_STEP = 86_400;

    private BlocksCodec() {}

    static void write(MessageWriter out, Blocks blocks) {
        out.signed(blocks.span().start().toEpochMilli());
        out.unsigned(blocks.span().stepSeconds());
        out.unsigned(blocks.size());
        for (Channel channel : ChannelMask.write(blocks.values().keySet(), out::unsignedByte)) {
            SeriesCodec.write(out, blocks.get(channel));
        }
    }

    static Blocks read(MessageReader in) {
        Span span =
                Span.of(Instant.ofEpochMilli(in.signed()), in.count(LONGEST_STEP), in.count(WindowMessage.MOST_BLOCKS));
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        for (Channel channel : ChannelMask.read(in::unsignedByte)) {
            values.put(channel, SeriesCodec.read(in, span.samples()));
        }
        return new Blocks(span, values);
    }
}
