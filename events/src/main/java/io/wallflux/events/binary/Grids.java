package io.wallflux.events.binary;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;

/** The layout of blocks: start, step and count, the channels present, then each one's values. */
final class Grids {
    private static final int LONGEST_STEP = 86_400;

    private Grids() {}

    static void write(Sink sink, Blocks blocks) {
        sink.signed(blocks.span().start().toEpochMilli());
        sink.unsigned(blocks.span().stepSeconds());
        sink.unsigned(blocks.size());
        sink.channels(blocks.values().keySet());
        blocks.values().values().forEach(series -> Numbers.write(sink, series));
    }

    static Blocks read(Source source) {
        Span span = Span.of(
                Instant.ofEpochMilli(source.signed()),
                source.count(LONGEST_STEP),
                source.count(WindowMessage.MOST_BLOCKS));
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        for (Channel channel : source.channels()) {
            values.put(channel, Numbers.read(source, span.samples()));
        }
        return new Blocks(span, values);
    }
}
