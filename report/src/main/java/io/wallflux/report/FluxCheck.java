package io.wallflux.report;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The predicted fluxes beside the measured ones, on the prediction's blocks.
 *
 * @param window the prediction's blocks, which may be longer than those of the fitted window
 */
public record FluxCheck(Span window, List<Face> faces) {

    /**
     * One face's flux, W/m², with NaN for a block that has none.
     *
     * @param low with {@code high}, the band that should hold 95 % of the measured blocks
     * @param withinBand the share of the measured blocks that it does hold; NaN if nothing was measured
     * @param rmsError the root of the mean square of measured less predicted
     */
    public record Face(
            Channel channel,
            double withinBand,
            double rmsError,
            double[] measured,
            double[] predicted,
            double[] low,
            double[] high) {}

    /** Compares every face that has both a plate and a prediction. */
    public static FluxCheck of(Blocks measured, Prediction prediction) {
        Span span = prediction.mean().span();
        return new FluxCheck(
                span,
                Stream.of(Channel.Q_INT, Channel.Q_EXT)
                        .filter(channel ->
                                measured.has(channel) && prediction.mean().has(channel))
                        .map(channel -> face(channel, averaged(measured, channel, span), prediction))
                        .toList());
    }

    private static Face face(Channel channel, double[] measured, Prediction prediction) {
        double[] mean = prediction.mean().get(channel);
        double[] sd = prediction.sd().get(channel);
        double[] low = new double[mean.length];
        double[] high = new double[mean.length];
        int compared = 0;
        int within = 0;
        double squares = 0;
        for (int i = 0; i < mean.length; i++) {
            low[i] = mean[i] - Z95 * sd[i];
            high[i] = mean[i] + Z95 * sd[i];
            double error = measured[i] - mean[i];
            if (Double.isFinite(error)) {
                compared++;
                within += measured[i] >= low[i] && measured[i] <= high[i] ? 1 : 0;
                squares += error * error;
            }
        }
        return new Face(channel, (double) within / compared, Math.sqrt(squares / compared), measured, mean, low, high);
    }

    /** The band is for a whole block's mean, so shorter blocks would scatter beyond it. */
    private static double[] averaged(Blocks blocks, Channel channel, Span span) {
        double[] values = blocks.get(channel);
        double[] sums = new double[span.samples()];
        int[] counts = new int[sums.length];
        long offset = Duration.between(span.start(), blocks.span().start()).toSeconds();
        for (int i = 0; i < values.length; i++) {
            long into = Math.floorDiv(offset + (long) i * blocks.span().stepSeconds(), span.stepSeconds());
            if (into >= 0 && into < sums.length && !Double.isNaN(values[i])) {
                sums[(int) into] += values[i];
                counts[(int) into]++;
            }
        }
        Arrays.setAll(sums, i -> sums[i] / counts[i]);
        return sums;
    }
}
