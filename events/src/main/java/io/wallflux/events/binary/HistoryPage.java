package io.wallflux.events.binary;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value on the topic {@code history}: the answer to a {@link ReadingsMessage.Query}, or its first part.
 *
 * @param query the id of the query
 * @param next where the query's span goes on, or null if this is all of it
 * @param chunks readings in the layout of {@link ReadingsCodec}, in which each channel's follow those of the chunk before
 */
public record HistoryPage(
        String query, WallExtent extent, @Nullable Instant next, List<byte[]> chunks) {
    /** Far more than fit in a message. It only stops damaged bytes from claiming memory. */
    private static final int MOST_CHUNKS = 100_000;

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a page in a known version
     */
    public static HistoryPage decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.HISTORY);
            Header header = in.json(Header.class);
            List<byte[]> chunks = new ArrayList<>();
            for (int left = in.count(MOST_CHUNKS); left > 0; left--) {
                chunks.add(in.bytes());
            }
            return new HistoryPage(header.query(), header.extent(), header.next(), chunks);
        });
    }

    public byte[] encode() {
        MessageWriter out = new MessageWriter(MessageKind.HISTORY, 4096);
        out.json(new Header(query, extent, next));
        out.unsigned(chunks.size());
        chunks.forEach(out::bytes);
        return out.toBytes();
    }

    public Readings readings() {
        return Traces.joined(chunks.stream().map(ReadingsCodec::decode).toList());
    }

    private record Header(
            String query, WallExtent extent, @Nullable Instant next) {}
}
