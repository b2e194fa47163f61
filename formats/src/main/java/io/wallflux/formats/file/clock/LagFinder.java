package io.wallflux.formats.file.clock;

import io.wallflux.thermal.series.Trace;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the delay between two channels from their quick changes: the peak in the cross-correlation of their second
 * differences. Slow changes would not do, since a wall delays a daily swing by hours.
 */
public final class LagFinder {
    private static final long GRID =
            600_000; // Ten minutes: zones differ by multiples of a quarter of an hour at least.
    private static final int MIN_SPAN = 3; // Differences span at least half an hour, which lifts them above the noise.
    private static final int MAX_POINTS = 30 * 144; // A month is ample, and bounds the work.
    private static final int MIN_INDEPENDENT = 40; // With fewer, chance correlations reach the threshold.
    /** Less than three quarters of an hour may be the delay of a surface behind its air. */
    private static final long MAX_NATURAL_LAG = 40 * 60_000;

    /** Chance gives 1/√n at each of some 50 independent lags. This many times that is rarely the largest by chance. */
    private static final double SIGNIFICANCE = 5;

    /** How many times the best correlation without a shift a peak must be, since a daily timer makes several peaks. */
    private static final double DOMINANCE = 2;

    /**
     * A clear peak.
     *
     * @param millis by how much the second channel is late; 0 if it is within what physics explains
     */
    public record Lag(long millis, double correlation) {}

    private LagFinder() {}

    /** The lag of the second channel, up to a limit either way; null if the readings do not tell. */
    public static @Nullable Lag of(Trace first, Trace second, long limit) {
        if (first.size() < MIN_INDEPENDENT || second.size() < MIN_INDEPENDENT) {
            return null;
        }
        int reach = (int) (limit / GRID);
        long start = Math.max(first.millis()[0], second.millis()[0]) - limit;
        long end = Math.min(first.millis()[first.size() - 1], second.millis()[second.size() - 1]) + limit;
        int points = (int) Math.max(0, Math.min(MAX_POINTS, (end - start) / GRID));
        int span = (int) Math.max(MIN_SPAN, Math.min(reach, Math.max(step(first), step(second)) / GRID));
        double[] x = curvature(first, start, points, span);
        double[] y = curvature(second, start, points, span);
        Lag natural = new Lag(0, 0);
        Lag shifted = natural;
        for (int lag = -reach; lag <= reach; lag++) {
            double xy = 0;
            double xx = 0;
            double yy = 0;
            int count = 0;
            for (int i = Math.max(0, -lag); i < Math.min(points, points - lag); i++) {
                if (!Double.isNaN(x[i] + y[i + lag])) {
                    xy += x[i] * y[i + lag];
                    xx += x[i] * x[i];
                    yy += y[i + lag] * y[i + lag];
                    count++;
                }
            }
            double independent = (double) count / span;
            double correlation = independent < MIN_INDEPENDENT || xx * yy == 0 ? 0 : xy / Math.sqrt(xx * yy);
            if (Math.abs(lag * GRID) <= MAX_NATURAL_LAG) {
                natural = correlation > natural.correlation() ? new Lag(0, correlation) : natural;
            } else if (correlation > shifted.correlation() && correlation * Math.sqrt(independent) > SIGNIFICANCE) {
                shifted = new Lag(lag * GRID, correlation);
            }
        }
        return shifted.correlation() > DOMINANCE * natural.correlation()
                ? shifted
                : natural.correlation() > 0 ? natural : null;
    }

    /** The median of the first steps. */
    private static long step(Trace trace) {
        return IntStream.range(1, MIN_INDEPENDENT)
                .mapToLong(i -> trace.millis()[i] - trace.millis()[i - 1])
                .sorted()
                .toArray()[MIN_INDEPENDENT / 2];
    }

    /**
     * Second differences on the grid; NaN in gaps. Their signed square roots are taken, so that a few large ones, which
     * would match by chance, count for less.
     */
    private static double[] curvature(Trace trace, long start, int points, int span) {
        double[] values = new double[points];
        Arrays.setAll(values, i -> interpolated(trace, start + i * GRID, 2L * span * GRID));
        double[] differences = new double[points];
        for (int i = 0; i < points; i++) {
            double difference =
                    i < span || i + span >= points ? Double.NaN : values[i - span] - 2 * values[i] + values[i + span];
            differences[i] = Math.copySign(Math.sqrt(Math.abs(difference)), difference);
        }
        return differences;
    }

    private static double interpolated(Trace trace, long time, long longestStep) {
        int after = trace.indexAtOrAfter(time);
        if (after == 0 || after == trace.size() || trace.millis()[after] - trace.millis()[after - 1] > longestStep) {
            return Double.NaN;
        }
        double weight = (double) (trace.millis()[after] - time) / (trace.millis()[after] - trace.millis()[after - 1]);
        return weight * trace.values()[after - 1] + (1 - weight) * trace.values()[after];
    }
}
