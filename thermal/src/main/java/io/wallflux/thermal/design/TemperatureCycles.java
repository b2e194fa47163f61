package io.wallflux.thermal.design;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Finds the cycles of the outside temperature, from one trough to the next. A trough counts once the hourly mean has
 * fallen to it and risen from it by a threshold, so that noise, drift and passing clouds make no cycles.
 */
final class TemperatureCycles {
    /** A judgement: a longer gap could hide a trough. */
    private static final int MAX_GAP_SECONDS = 3 * 3600;

    /** The data may end soon after a trough, so there it needs only this share of the threshold: a judgement. */
    private static final double SHARE_AT_AN_END = 0.2;

    private TemperatureCycles() {}

    /** The blocks from one trough up to the next, and half their range of temperature. */
    record Detected(int from, int to, double amplitude) {}

    static List<Detected> of(Window window) {
        Channel outside = window.blocks().outside();
        int step = window.span().stepSeconds();
        int halfWidth = 1800 / step;
        double[] curve = movingMean(window.blocks().get(outside), halfWidth);
        double noise = window.noise().getOrDefault(outside, 0.0) / Math.sqrt(2 * halfWidth + 1.0);
        // Judgements, not fitted: more than drift gives, more than the range of the noise, and more than clouds give.
        double threshold = Math.max(Math.max(0.8, 10 * noise), 0.25 * usualDailyRange(curve, 86_400 / step));
        List<Detected> cycles = new ArrayList<>();
        int from = 0;
        int last = -1;
        for (int i = 0; i < curve.length; i++) {
            if (Double.isNaN(curve[i])) {
                continue;
            }
            if (last < 0 || (long) (i - last - 1) * step > MAX_GAP_SECONDS) {
                cycles.addAll(between(curve, from, last, threshold));
                from = i;
            }
            last = i;
        }
        cycles.addAll(between(curve, from, last, threshold));
        return cycles;
    }

    /** The cycles of one unbroken stretch, whose first and last blocks have values. NaN fails every comparison. */
    private static List<Detected> between(double[] curve, int first, int last, double threshold) {
        if (last <= first) {
            return List.of();
        }
        List<Integer> troughs = new ArrayList<>();
        boolean falling = true;
        int extreme = first;
        for (int i = first; i <= last; i++) {
            double onward = falling ? curve[extreme] - curve[i] : curve[i] - curve[extreme];
            if (onward > 0) {
                extreme = i;
            } else if (-onward >= threshold) {
                if (falling && (!troughs.isEmpty() || range(curve, first, extreme) >= SHARE_AT_AN_END * threshold)) {
                    troughs.add(extreme);
                }
                falling = !falling;
                extreme = i;
            }
        }
        if (falling && range(curve, extreme, last) >= SHARE_AT_AN_END * threshold) {
            troughs.add(extreme);
        }
        List<Detected> cycles = new ArrayList<>();
        for (int k = 1; k < troughs.size(); k++) {
            cycles.add(new Detected(
                    troughs.get(k - 1), troughs.get(k), range(curve, troughs.get(k - 1), troughs.get(k)) / 2));
        }
        return cycles;
    }

    private static double usualDailyRange(double[] curve, int day) {
        double[] ranges = new double[Math.max(1, curve.length / day)];
        Arrays.setAll(ranges, k -> range(curve, k * day, Math.min(curve.length, (k + 1) * day) - 1));
        double[] known =
                Arrays.stream(ranges).filter(range -> range >= 0).sorted().toArray();
        return known.length == 0 ? 0 : known[known.length / 2];
    }

    /** Highest less lowest, both ends included; negative if there are no values. */
    private static double range(double[] curve, int first, int last) {
        DoubleSummaryStatistics values =
                Arrays.stream(curve, first, last + 1).filter(Double::isFinite).summaryStatistics();
        return values.getMax() - values.getMin();
    }

    /** The mean of the values within some blocks either way; NaN where the block itself is. */
    static double[] movingMean(double[] values, int halfWidth) {
        double[] sums = new double[values.length + 1];
        int[] counts = new int[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            boolean known = !Double.isNaN(values[i]);
            sums[i + 1] = sums[i] + (known ? values[i] : 0);
            counts[i + 1] = counts[i] + (known ? 1 : 0);
        }
        double[] means = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, i - halfWidth);
            int to = Math.min(values.length, i + halfWidth + 1);
            means[i] = Double.isNaN(values[i]) ? Double.NaN : (sums[to] - sums[from]) / (counts[to] - counts[from]);
        }
        return means;
    }
}
