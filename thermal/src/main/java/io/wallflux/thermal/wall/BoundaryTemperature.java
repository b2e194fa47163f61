package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static org.apache.commons.math3.stat.StatUtils.mean;

import io.wallflux.thermal.numerics.Statistics;
import java.util.Arrays;

/**
 * One side's temperature on the fit's blocks. A gap is crossed by a straight line, which carries the variance that
 * such lines prove to have on the rest of the series: it drives the wall, but never counts as measured.
 *
 * @param edges at the blocks' edges, so one more than there are blocks
 * @param addedVariance what gaps and jumps add to a block's variance, K²
 * @param inLongGap whether a block lies in a gap so long that its flux is better left out
 * @param keptShare the share of the blocks' own departures from their spline that the means keep
 */
record BoundaryTemperature(
        double[] means, double[] edges, double[] addedVariance, boolean[] inLongGap, double keptShare) {
    /** A line across a longer gap misses a noticeable part of the daily cycle, or a whole heating period. */
    private static final double LONG_GAP_SECONDS = 2 * 3600;

    private static final double HALF_DAY_SECONDS = 12 * 3600;

    /**
     * Where a temperature's variance is not well above this many times its noise's, the spline stands in for it.
     * Otherwise a wall that does not respond to the noise would be taken for a light one. At 30 the noise is 3 % of it.
     */
    private static final double CLEAR_SIGNAL = 30;

    /** A parabola misses a jump within a block, as when heating starts. Most of that averages out: this share is judged to stay. */
    private static final double JUMP_SHARE = 0.3;

    /** The variance of the weather's drift in a day, K²: daily means change by about 2 K. */
    private static final double DAILY_DRIFT = 4;

    /**
     * Joins a window's blocks.
     *
     * @param values NaN in gaps, of which not all
     * @param smoothed their spline, which gives the edges: noise in those would bias the layers near the surface
     * @param noise the standard deviation of the values about their spline
     * @param factor how many of them make one block of the fit
     */
    static BoundaryTemperature of(double[] values, double[] smoothed, double noise, int factor, int stepSeconds) {
        int size = values.length / factor;
        double[] filled = values.clone();
        double[] curve = smoothed.clone();
        double[] addedVariance = new double[size];
        boolean[] inLongGap = new boolean[size];
        double[] errorByOctave = new double[Integer.SIZE];
        Arrays.fill(errorByOctave, Double.NaN);
        for (int from = 0, to; from < values.length; from = to + 1) {
            for (to = from; to < values.length && Double.isNaN(values[to]); ) {
                to++;
            }
            int length = to - from;
            if (length == 0) {
                continue;
            }
            int octave = Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
            if (Double.isNaN(errorByOctave[octave])) {
                errorByOctave[octave] = lineError(values, Math.max(1, (1 << octave) / 2), stepSeconds);
            }
            double before = from > 0 ? values[from - 1] : values[to];
            double after = to < values.length ? values[to] : before;
            // The errors within a gap are nearly one error. White noise of this size covers that at every frequency.
            double variance = errorByOctave[octave] * length / ((double) factor * factor);
            for (int i = from; i < to; i++) {
                filled[i] = before + (after - before) * (i - from + 1) / (length + 1);
                addedVariance[i / factor] += variance;
                inLongGap[i / factor] |= (double) length * stepSeconds > LONG_GAP_SECONDS;
            }
        }
        Arrays.setAll(curve, i -> Double.isNaN(curve[i]) ? filled[i] : curve[i]);
        double signal = square(Statistics.sd(curve));
        double keptShare = signal / (signal + CLEAR_SIGNAL * noise * noise / factor + Double.MIN_NORMAL);
        double[] means = new double[size];
        Arrays.setAll(
                means,
                t -> keptShare * mean(filled, t * factor, factor) + (1 - keptShare) * mean(curve, t * factor, factor));
        double[] edges = new double[size + 1];
        Arrays.setAll(edges, t -> edge(curve, t * factor, Math.max(1, factor / 6)));
        for (int t = 0; t < size; t++) {
            double rough = roughness(filled, t * factor, factor, edges[t], means[t], edges[t + 1]);
            // Only what exceeds three times the noise variance counts as a jump.
            addedVariance[t] += JUMP_SHARE * Math.max(0, rough - 3 * noise * noise);
        }
        return new BoundaryTemperature(means, edges, addedVariance, inLongGap, keptShare);
    }

    /** The mean square by which a value misses the line between those {@code reach} blocks before and after it. */
    private static double lineError(double[] values, int reach, int stepSeconds) {
        int lag = Math.max(1, Math.min(reach, (int) (HALF_DAY_SECONDS / stepSeconds)));
        double sum = 0;
        int count = 0;
        for (int i = lag; i + lag < values.length; i++) {
            double miss = values[i] - (values[i - lag] + values[i + lag]) / 2;
            if (!Double.isNaN(miss)) {
                sum += miss * miss;
                count++;
            }
        }
        // Beyond a few hours the series has too few such lines to show the drift, which is added, up to two days of it.
        double days = (double) reach * stepSeconds / HALF_DAY_SECONDS;
        double drift = DAILY_DRIFT * Math.min(days * days, 4);
        return count < lag ? 4 * drift : sum / count + (days > 0.25 ? drift : 0);
    }

    /** The mean square by which a block's values miss the parabola that stands for them. */
    private static double roughness(double[] values, int from, int count, double start, double mean, double end) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double s = (i + 0.5) / count;
            double bulge = 6 * s * (1 - s) - 0.5 / ((double) count * count);
            sum += square(values[from + i] - start - (end - start) * s - (mean - (start + end) / 2) * bulge);
        }
        return sum / count;
    }

    /** From the means of up to two runs on each side, exact for a cubic where all four exist. */
    private static double edge(double[] values, int at, int run) {
        if (at == 0) {
            return 1.5 * mean(values, 0, run) - 0.5 * mean(values, run, run);
        }
        if (at == values.length) {
            return 1.5 * mean(values, at - run, run) - 0.5 * mean(values, at - 2 * run, run);
        }
        double near = mean(values, at - run, 2 * run);
        if (at < 2 * run || at + 2 * run > values.length) {
            return near;
        }
        return (4 * near - mean(values, at - 2 * run, 4 * run)) / 3;
    }
}
