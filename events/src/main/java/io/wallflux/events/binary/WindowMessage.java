package io.wallflux.events.binary;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** A value on the topic of windows. A null value means that the wall was deleted. */
public record WindowMessage(StreamSettings streamSettings, Window window) {
    /** The limit on a window, which keeps it and its fit under Kafka's 1 MB: 7 days of minutes, or 35 of 5 minutes. */
    public static final int MOST_BLOCKS = 10_080;

    public WindowMessage {
        requireFits(window.span().samples());
    }

    static void requireFits(int blocks) {
        if (blocks > MOST_BLOCKS) {
            throw new IllegalArgumentException("A window has at most " + MOST_BLOCKS + " blocks, not " + blocks);
        }
    }

    /** Reads one that needs no segments. */
    public static WindowMessage decode(byte[] bytes) {
        return decode(bytes, SegmentSource.NONE);
    }

    /**
     * Reads one, whole or as a {@link SegmentedWindow}.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a window in a known version, or its segments are missing
     */
    public static WindowMessage decode(byte[] bytes, SegmentSource segments) {
        return MessageReader.read(bytes, WindowMessage::readEither).apply(segments);
    }

    private static Function<SegmentSource, WindowMessage> readEither(MessageReader in) {
        if (in.kind(MessageKind.WINDOW, MessageKind.SEGMENTED_WINDOW) == MessageKind.SEGMENTED_WINDOW) {
            return SegmentedWindow.read(in);
        }
        WindowMessage whole = read(in);
        return segments -> whole;
    }

    /** The whole window, with its splines. */
    public byte[] encode() {
        return write(MessageKind.WINDOW).toBytes();
    }

    MessageWriter write(MessageKind kind) {
        MessageWriter out = new MessageWriter(kind, 8192 + 48 * window.span().samples());
        out.json(new Metadata(streamSettings, window.noise(), window.faults(), window.warnings()));
        BlocksCodec.write(out, window.blocks());
        BlocksCodec.write(out, window.smoothed());
        return out;
    }

    static WindowMessage read(MessageReader in) {
        Metadata metadata = in.json(Metadata.class);
        return new WindowMessage(
                Objects.requireNonNull(metadata.streamSettings()),
                new Window(
                        BlocksCodec.read(in),
                        BlocksCodec.read(in),
                        metadata.noise(),
                        metadata.faults(),
                        metadata.warnings()));
    }

    private record Metadata(
            @JsonProperty("terms") StreamSettings streamSettings,
            Map<Channel, Double> noise,
            List<Fault> faults,
            List<Warning> warnings) {}
}
