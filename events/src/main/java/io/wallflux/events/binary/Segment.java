package io.wallflux.events.binary;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.UnsmoothedWindow;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A run of a window's blocks. The blocks since 1970 are cut into numbered runs of {@link #BLOCKS}, so that windows which
 * overlap have segments in common. A whole one is a value on the topics of windows and fits, keyed by the wall's id,
 * {@code /s} and its number, and a null value there means that the wall's newest window does not have it.
 *
 * @param interpolated as {@link UnsmoothedWindow#interpolated}
 */
public record Segment(Blocks blocks, Map<Channel, BitSet> interpolated) {
    /** Six hours at the usual step. Longer ones would be sent more often before they are whole, and shorter ones read in more parts. */
    static final int BLOCKS = 72;

    private static final Pattern KEY = Pattern.compile("[^/]+/s(\\d{1,9})");

    public static String key(String wall, int number) {
        return wall + "/s" + number;
    }

    /** Empty for the key of anything but a segment. */
    public static OptionalInt numberOf(String key) {
        Matcher matcher = KEY.matcher(key);
        return matcher.matches() ? OptionalInt.of(Integer.parseInt(matcher.group(1))) : OptionalInt.empty();
    }

    /** Throws IllegalArgumentException with the cause, if the bytes are not a segment in a known version. */
    public static Segment decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.SEGMENT);
            Segment segment = read(in);
            if (segment.blocks.size() != BLOCKS) {
                throw new IllegalArgumentException("A segment has " + BLOCKS + " blocks, not " + segment.blocks.size());
            }
            return segment;
        });
    }

    public byte[] encode() {
        MessageWriter out = new MessageWriter(MessageKind.SEGMENT, 2048);
        write(out);
        return out.toBytes();
    }

    public int number() {
        return Math.toIntExact(Math.floorDiv(firstBlock(blocks.span()), BLOCKS));
    }

    /** The CRC-32C of all that it holds. */
    public int checksum() {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * Math.max(2, blocks.size()));
        CRC32C crc = new CRC32C();
        crc.update(
                bytes.putLong(firstBlock(blocks.span()))
                        .putLong(blocks.span().stepSeconds())
                        .array(),
                0,
                2 * Long.BYTES);
        blocks.values().forEach((channel, values) -> {
            crc.update(channel.id());
            for (int i = 0; i < values.length; i++) {
                bytes.putLong(Long.BYTES * i, Double.doubleToLongBits(values[i]));
            }
            crc.update(bytes.array(), 0, Long.BYTES * values.length);
            crc.update(interpolated.getOrDefault(channel, new BitSet()).toByteArray());
        });
        return (int) crc.getValue();
    }

    /** Counted from 1970. */
    static long firstBlock(Span span) {
        return Math.floorDiv(span.start().getEpochSecond(), span.stepSeconds());
    }

    /** A window's blocks from one index up to but not including another. */
    static Segment of(UnsmoothedWindow window, int from, int to) {
        Map<Channel, BitSet> interpolated = new EnumMap<>(Channel.class);
        window.interpolated().forEach((channel, all) -> interpolated.put(channel, all.get(from, to)));
        return new Segment(window.blocks().slice(from, to), interpolated);
    }

    void write(MessageWriter out) {
        BlocksCodec.write(out, blocks);
        for (Channel channel : ChannelMask.write(interpolated.keySet(), out::unsignedByte)) {
            out.bytes(Objects.requireNonNull(interpolated.get(channel)).toByteArray());
        }
    }

    static Segment read(MessageReader in) {
        Blocks blocks = BlocksCodec.read(in);
        Map<Channel, BitSet> interpolated = new EnumMap<>(Channel.class);
        ChannelMask.read(in::unsignedByte).forEach(channel -> interpolated.put(channel, BitSet.valueOf(in.bytes())));
        return new Segment(blocks, interpolated);
    }
}
