package io.wallflux.thermal.sampling;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well chains of one quantity have mixed. Each chain is split in two, so that a drift shows as a disagreement.
 *
 * @param rHat the pooled deviation over the deviation within the halves; near one once they agree
 * @param effectiveSize the number of independent draws that are worth as much: the draws over 1 + 2Σρₖ, with the sum cut
 *     off by Geyer's initial monotone sequence
 */
record Mixing(double rHat, double effectiveSize) {
    /** Stands for infinity, which JSON cannot hold. */
    private static final double MAX_R_HAT = 1000;

    /** Bounds the work, which is the draws times the lags. */
    private static final int MAX_LAGS = 2000;

    static Mixing of(double[][] chains) {
        int n = chains[0].length / 2;
        double[][] halves = new double[2 * chains.length][];
        Arrays.setAll(halves, i -> Arrays.copyOfRange(chains[i / 2], i % 2 * n, (i % 2 + 1) * n));
        double[] means = Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray();
        double within =
                Arrays.stream(halves).mapToDouble(StatUtils::variance).average().orElseThrow();
        double pooled = within * (n - 1) / n + StatUtils.variance(means);
        if (!(within > 0)) {
            return new Mixing(MAX_R_HAT, 1);
        }
        double autocorrelationTime = -1;
        double previous = Double.POSITIVE_INFINITY;
        int lag = 0;
        for (; lag + 1 < Math.min(n, MAX_LAGS) && previous > 0; lag += 2) {
            double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * pooled);
            previous = Math.max(0, Math.min(previous, pair));
            autocorrelationTime += 2 * previous;
        }
        // Where the search was cut short, the correlation is taken to last to the end.
        autocorrelationTime += previous * (n - lag);
        return new Mixing(
                Math.min(MAX_R_HAT, Math.sqrt(pooled / within)), halves.length * n / Math.max(1, autocorrelationTime));
    }

    private static double variogram(double[][] halves, int lag) {
        double sum = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return sum / (halves.length * (halves[0].length - lag));
    }
}
