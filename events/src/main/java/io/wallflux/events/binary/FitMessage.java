package io.wallflux.events.binary;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value on the topic of fits: a window with its fit, whole or resting on the wall's {@link Segment}s. A null value means that the wall
 * was deleted. Everything survives bit for bit but the predicted fluxes, which are only drawn and keep 0.001 W/m².
 * They are left out of a message that would pass Kafka's limit, which takes the longest window and ten channels of noise.
 */
public record FitMessage(StreamSettings streamSettings, Window window, Fit fit) {
    /** Far more than any fit has. It only stops damaged bytes from claiming memory. */
    private static final int MOST_PARAMETERS = 10_000;

    /** The most that a service sends, which leaves room within Kafka's 1 MiB for the key and the record's framing. */
    private static final int MOST_BYTES = 1_000_000;

    private static final double STEPS_PER_WATT = 1000;

    /** Reads one that needs no segments. */
    public static FitMessage decode(byte[] bytes) {
        return decode(bytes, SegmentSource.NONE);
    }

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a fit in a known version, or its segments are missing
     */
    public static FitMessage decode(byte[] bytes, SegmentSource segments) {
        return MessageReader.read(bytes, FitMessage::read).apply(segments);
    }

    /** Throws as {@link #decode} does, but does not look for the segments. */
    public static void requireReadable(byte[] bytes) {
        var unused = MessageReader.read(bytes, FitMessage::read);
    }

    private static Function<SegmentSource, FitMessage> read(MessageReader in) {
        if (in.kind(MessageKind.FIT, MessageKind.SEGMENTED_FIT) == MessageKind.FIT) {
            WindowMessage window = WindowMessage.read(in);
            FitMessage whole = new FitMessage(window.streamSettings(), window.window(), readFit(in));
            return segments -> whole;
        }
        Function<SegmentSource, WindowMessage> source = MessageReader.read(in.bytes(), inner -> {
            inner.kind(MessageKind.SEGMENTED_WINDOW);
            return SegmentedWindow.read(inner);
        });
        Instant since = in.unsignedByte() == 0 ? null : Instant.ofEpochSecond(in.signed(), in.unsigned());
        Fit fit = readFit(in);
        return segments -> {
            WindowMessage window = source.apply(segments);
            return new FitMessage(window.streamSettings(), Monitor.since(since, window.window()), fit);
        };
    }

    private static Fit readFit(MessageReader in) {
        Posterior posterior = in.json(Posterior.class);
        // The event's constructor checks that no field is missing.
        PosteriorEvent unused = PosteriorEvent.of("", posterior, null);
        double[] parameters = SeriesCodec.read(in, in.count(MOST_PARAMETERS));
        Prediction prediction =
                in.unsignedByte() == 0 ? null : new Prediction(BlocksCodec.read(in), BlocksCodec.read(in));
        return new Fit(posterior, parameters, prediction);
    }

    /** With the whole window. */
    public byte[] encode() {
        WindowMessage whole = new WindowMessage(streamSettings, window);
        byte[] bytes = finish(whole.write(MessageKind.FIT), fit.prediction());
        return bytes.length <= MOST_BYTES ? bytes : finish(whole.write(MessageKind.FIT), null);
    }

    /**
     * In the form in which its window came: whole, or resting on the same segments.
     *
     * @param source the bytes of that window
     * @param since the change from which it was used, if there is one
     */
    public byte[] encodeLike(byte[] source, @Nullable Instant since) {
        if ((source[0] & 0xFF) == MessageKind.WINDOW.code()) {
            return encode();
        }
        MessageWriter out = new MessageWriter(MessageKind.SEGMENTED_FIT, 12_000);
        out.bytes(source);
        out.unsignedByte(since == null ? 0 : 1);
        if (since != null) {
            out.signed(since.getEpochSecond());
            out.unsigned(since.getNano());
        }
        return finish(out, fit.prediction());
    }

    private byte[] finish(MessageWriter out, @Nullable Prediction prediction) {
        out.json(fit.posterior());
        out.unsigned(fit.parameters().length);
        SeriesCodec.write(out, fit.parameters());
        out.unsignedByte(prediction == null ? 0 : 1);
        if (prediction != null) {
            BlocksCodec.write(out, rounded(prediction.mean()));
            BlocksCodec.write(out, rounded(prediction.sd()));
        }
        return out.toBytes();
    }

    private static Blocks rounded(Blocks blocks) {
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        blocks.values().forEach((channel, exact) -> {
            double[] rounded = new double[exact.length];
            Arrays.setAll(rounded, i -> Math.rint(exact[i] * STEPS_PER_WATT) / STEPS_PER_WATT);
            values.put(channel, rounded);
        });
        return new Blocks(blocks.span(), values);
    }
}
