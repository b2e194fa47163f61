package io.wallflux.thermal.window;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.smoothing.Spline;
import io.wallflux.thermal.smoothing.Whiteness;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * One channel's blocks, split into a smooth curve and noise. Only blocks with a reading of their own are knots, since
 * interpolated ones would hide the noise.
 *
 * @param smooth the spline at every block that has a value, and NaN elsewhere
 * @param residuals at the knots
 * @param blocksPerKnot above one where blocks were interpolated
 */
record SplineFit(double[] smooth, double[] residuals, Spline spline, double blocksPerKnot) {
    private static final double LEAST_NOISE = 0.001; // Keeps the likelihood finite on noiseless data.
    private static final double USUAL_FLUX_NOISE = 1; // W/m². A judgement, for blocks too few to show theirs.
    private static final double USUAL_TEMPERATURE_NOISE = 0.1; // K, likewise.
    private static final double COARSEST_RESOLUTION = 0.5; // A larger smallest change is taken to be a true one.

    static SplineFit of(Averaging.Averages averages) {
        return of(averages, Spline::withWhitestResiduals);
    }

    /** @param smoother from the knots and their values to the spline */
    static SplineFit of(Averaging.Averages averages, BiFunction<double[], double[], Spline> smoother) {
        double[] values = averages.values();
        double[] x = new double[values.length];
        double[] y = new double[values.length];
        int knots = 0;
        for (int block = 0; block < values.length; block++) {
            x[knots] = block;
            y[knots] = values[block];
            knots += averages.measured()[block] ? 1 : 0;
        }
        y = Arrays.copyOf(y, knots);
        Spline spline = smoother.apply(Arrays.copyOf(x, knots), y);
        double[] smooth = values.clone();
        int knot = 0;
        for (int block = 0; block < values.length; block++) {
            if (averages.measured()[block]) {
                smooth[block] = spline.atKnot(knot);
                y[knot++] -= smooth[block];
            } else if (!Double.isNaN(values[block])) {
                smooth[block] = spline.at(block);
            }
        }
        return new SplineFit(smooth, y, spline, averages.blocksPerReading());
    }

    Whiteness whiteness() {
        double[] values = new double[residuals.length];
        Arrays.setAll(values, knot -> spline.atKnot(knot) + residuals[knot]);
        return spline.whitenessOfNoise(values);
    }

    /**
     * The standard deviation of one block. Where a reading is spread over k blocks it is √k times the reading's, so that
     * those blocks together weigh as much as the one reading.
     */
    double noise(Channel channel, Trace trace) {
        double scatter = channel.isFlux() ? USUAL_FLUX_NOISE : USUAL_TEMPERATURE_NOISE;
        if (residuals.length >= Whiteness.FEWEST_VALUES) {
            scatter = Math.sqrt(Vectors.dot(residuals, residuals) / residuals.length);
        }
        return Math.max(LEAST_NOISE, Math.max(scatter, rounding(trace)) * Math.sqrt(blocksPerKnot));
    }

    /** The error of rounding, resolution/√12. It averages out in a block only if most readings differ from the last. */
    private double rounding(Trace trace) {
        double[] values = trace.values();
        double resolution = COARSEST_RESOLUTION;
        int repeats = 0;
        for (int i = 1; i < values.length; i++) {
            double change = Math.abs(values[i] - values[i - 1]);
            if (change == 0) {
                repeats++;
            } else if (change < resolution) {
                resolution = change;
            }
        }
        if (repeats == values.length - 1) {
            return USUAL_TEMPERATURE_NOISE / Math.sqrt(12);
        }
        double independent = 2 * repeats > values.length ? 1 : Math.max(1, (double) values.length / residuals.length);
        return resolution / Math.sqrt(12 * independent);
    }
}
