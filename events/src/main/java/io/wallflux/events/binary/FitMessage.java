package io.wallflux.events.binary;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value on the topic of fits: a window with its fit, so that no consumer needs a join. A null value means that the wall
 * was deleted. Everything survives bit for bit but the predicted fluxes, which are only drawn and keep 0.001 W/m².
 * They are left out of a message that would pass Kafka's limit, which takes the longest window and ten channels of noise.
 */
public record FitMessage(StreamSettings streamSettings, Window window, Fit fit) {
    /** Far more than any fit has. It only stops damaged bytes from claiming memory. */
    private static final int MOST_PARAMETERS = 10_000;

    /** The most that a service sends, which leaves room within Kafka's 1 MiB for the key and the record's framing. */
    private static final int MOST_BYTES = 1_000_000;

    private static final double STEPS_PER_WATT = 1000;

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a fit in a known version
     */
    public static FitMessage decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> {
            in.kind(MessageKind.FIT);
            WindowMessage window = WindowMessage.read(in);
            Posterior posterior = in.json(Posterior.class);
            // The event's constructor checks that no field is missing.
            PosteriorEvent unused = PosteriorEvent.of("", posterior, null);
            double[] parameters = SeriesCodec.read(in, in.count(MOST_PARAMETERS));
            Prediction prediction =
                    in.unsignedByte() == 0 ? null : new Prediction(BlocksCodec.read(in), BlocksCodec.read(in));
            return new FitMessage(window.streamSettings(), window.window(), new Fit(posterior, parameters, prediction));
        });
    }

    public byte[] encode() {
        byte[] whole = encode(fit.prediction());
        return whole.length <= MOST_BYTES ? whole : encode(null);
    }

    private byte[] encode(@Nullable Prediction prediction) {
        MessageWriter out = new WindowMessage(streamSettings, window).write(MessageKind.FIT);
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
