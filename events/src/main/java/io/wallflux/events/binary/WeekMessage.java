package io.wallflux.events.binary;

import io.wallflux.thermal.monitoring.MappingChange;
import io.wallflux.thermal.series.Blocks;
import java.util.List;
import java.util.Objects;

/**
 * A value on the topic of windows: one calendar week of a wall's screened hourly means, for the monitor. Whenever a week
 * is sent, so is every later one, in order. Its key is the wall's id, a slash and the week's number.
 *
 * @param since the wall has no readings from this week up to the one in {@code hours}; {@link #START} if its settings have changed, and this is its first week
 * @param last whether it is the wall's newest week so far, which may be incomplete
 */
public record WeekMessage(
        StreamSettings streamSettings, List<MappingChange> mappings, long since, boolean last, Blocks hours) {

    /** Before every week. */
    public static final long START = -1;

    public static String key(String wall, long week) {
        return wall + '/' + week;
    }

    /** The wall of any key on the topics of windows and fits. */
    public static String wallOf(String key) {
        int slash = key.indexOf('/');
        return slash < 0 ? key : key.substring(0, slash);
    }

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a week in a known version
     */
    public static WeekMessage decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.WEEK);
            Header header = in.json(Header.class);
            return new WeekMessage(
                    Objects.requireNonNull(header.streamSettings()),
                    List.copyOf(header.mappings()),
                    header.since(),
                    header.last(),
                    BlocksCodec.read(in));
        });
    }

    public byte[] encode() {
        MessageWriter out = new MessageWriter(MessageKind.WEEK, 4096);
        out.json(new Header(streamSettings, mappings, since, last));
        BlocksCodec.write(out, hours);
        return out.toBytes();
    }

    /** Blocks alone, as inference stores them. */
    public static byte[] encodeHours(Blocks hours) {
        MessageWriter out = new MessageWriter(MessageKind.WEEK, 4096);
        BlocksCodec.write(out, hours);
        return out.toBytes();
    }

    /** Reads what {@link #encodeHours} wrote, or throws IllegalArgumentException. */
    public static Blocks decodeHours(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.WEEK);
            return BlocksCodec.read(in);
        });
    }

    private record Header(StreamSettings streamSettings, List<MappingChange> mappings, long since, boolean last) {}
}
