package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.smoothing.Spline;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A {@link Window} with each spline's λ in place of its values. From one hour to the next its blocks stay as they are,
 * while every value of a spline moves, so this is the form in which windows travel.
 *
 * @param lambdas for each temperature channel
 * @param interpolated for each temperature channel, the blocks that have a value but no reading, and so are no knots
 */
public record UnsmoothedWindow(
        Blocks blocks,
        Map<Channel, Double> lambdas,
        Map<Channel, BitSet> interpolated,
        Map<Channel, Double> noise,
        List<Fault> faults,
        List<Warning> warnings) {

    /** As {@link Preparation#prepare}. */
    public static UnsmoothedWindow of(Readings stored, Settings settings) {
        return Preparation.unsmoothed(stored, settings);
    }

    public UnsmoothedWindow with(List<Fault> otherFaults, List<Warning> otherWarnings) {
        return new UnsmoothedWindow(blocks, lambdas, interpolated, noise, otherFaults, otherWarnings);
    }

    /** Works out the splines, which gives the same bits on every machine. */
    public Window smoothed() {
        Map<Channel, double[]> smoothed = new EnumMap<>(Channel.class);
        lambdas.forEach((channel, lambda) -> {
            double[] values = blocks.get(channel);
            BitSet skipped = Objects.requireNonNull(interpolated.get(channel));
            boolean[] measured = new boolean[values.length];
            for (int block = 0; block < values.length; block++) {
                measured[block] = !Double.isNaN(values[block]) && !skipped.get(block);
            }
            smoothed.put(
                    channel,
                    SplineFit.of(new Averaging.Averages(values, measured), (x, y) -> Spline.of(x, y, lambda))
                            .smooth());
        });
        return new Window(blocks, new Blocks(blocks.span(), smoothed), noise, faults, warnings);
    }
}
