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

/**
 * A value on the topic of fits: a window with its fit, so that no consumer needs a join. A null value means that the wall
 * was deleted. Everything survives bit for bit but the predicted fluxes, which are only drawn and keep 0.001 W/m².
 */
public record FitMessage(Terms terms, Window window, Fit fit) {
    private static final int MOST_PARAMETERS = 10_000;
    private static final double PER_WATT = 1000;

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not a fit in a known version
     */
    public static FitMessage decode(byte[] bytes) {
        return Source.read(bytes, source -> {
            source.kind(Kind.FIT);
            WindowMessage window = WindowMessage.read(source);
            Posterior posterior = source.json(Posterior.class);
            // The event's constructor checks that no field is missing.
            PosteriorEvent unused = PosteriorEvent.of("", posterior, null);
            double[] parameters = Numbers.read(source, source.count(MOST_PARAMETERS));
            Prediction prediction = source.octet() == 0 ? null : new Prediction(Grids.read(source), Grids.read(source));
            return new FitMessage(window.terms(), window.window(), new Fit(posterior, parameters, prediction));
        });
    }

    public byte[] encode() {
        Sink sink = new WindowMessage(terms, window).write(Kind.FIT);
        sink.json(fit.posterior());
        sink.unsigned(fit.parameters().length);
        Numbers.write(sink, fit.parameters());
        Prediction prediction = fit.prediction();
        sink.octet(prediction == null ? 0 : 1);
        if (prediction != null) {
            Grids.write(sink, rounded(prediction.mean()));
            Grids.write(sink, rounded(prediction.sd()));
        }
        return sink.toBytes();
    }

    private static Blocks rounded(Blocks blocks) {
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        blocks.values().forEach((channel, exact) -> {
            double[] rounded = new double[exact.length];
            Arrays.setAll(rounded, i -> Math.rint(exact[i] * PER_WATT) / PER_WATT);
            values.put(channel, rounded);
        });
        return new Blocks(blocks.span(), values);
    }
}
