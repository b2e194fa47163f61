package io.wallflux.thermal.design;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the cycles of the outside temperature, from one trough to the next. A trough counts once the temperature has
 * fallen to it and risen from it by a threshold, so that noise, drift and passing clouds make no cycles.
 */
final class Cycles {
    private static final double LEAST_KELVIN = 0.8;
    private static final double NOISE_MULTIPLE = 10;
    private static final double SHARE_OF_DAILY_RANGE = 0.25;
    private static final int SMOOTHING_SECONDS = 3600;
    private static final int LONGEST_GAP_SECONDS = 3 * 3600;

    /** At either end of the data, a trough needs only this share of the threshold on its outer side. */
    private static final double SHARE_AT_AN_END = 0.2;

    private Cycles() {}

    /** The blocks from one trough up to the next, and half their range of temperature. */
    record Found(int from, int to, double amplitude) {}

    static List<Found> of(Window window) {
        Channel outside = window.blocks().outside();
        int step = window.span().stepSeconds();
        int reach = SMOOTHING_SECONDS / 2 / step;
        double[] curve = movingMean(window.blocks().get(outside), reach);
        double noise = window.noise().getOrDefault(outside, 0.0) / Math.sqrt(2 * reach + 1.0);
        double threshold = Math.max(
                Math.max(LEAST_KELVIN, NOISE_MULTIPLE * noise),
                SHARE_OF_DAILY_RANGE * usualDailyRange(curve, 86_400 / step));
        List<Found> cycles = new ArrayList<>();
        int from = 0;
        int last = -1;
        for (int i = 0; i < curve.length; i++) {
            if (Double.isNaN(curve[i])) {
                continue;
            }
            if (last < 0 || (long) (i - last - 1) * step > LONGEST_GAP_SECONDS) {
                cycles.addAll(between(curve, from, last, threshold));
                from = i;
            }
            last = i;
        }
        cycles.addAll(between(curve, from, last, threshold));
        return cycles;
    }

    /** The cycles of one unbroken stretch, whose first and last blocks have values. NaN fails every comparison. */
    private static List<Found> between(double[] curve, int first, int last, double threshold) {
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
        List<Found> cycles = new ArrayList<>();
        for (int k = 1; k < troughs.size(); k++) {
            cycles.add(new Found(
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
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = first; i <= last; i++) {
            low = curve[i] < low ? curve[i] : low;
            high = curve[i] > high ? curve[i] : high;
        }
        return high - low;
    }

    /** The mean of the values within some blocks either way; NaN where the block itself is. */
    static double[] movingMean(double[] values, int reach) {
        double[] sums = new double[values.length + 1];
        int[] counts = new int[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            boolean known = !Double.isNaN(values[i]);
            sums[i + 1] = sums[i] + (known ? values[i] : 0);
            counts[i + 1] = counts[i] + (known ? 1 : 0);
        }
        double[] means = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(values.length, i + reach + 1);
            means[i] = Double.isNaN(values[i]) ? Double.NaN : (sums[to] - sums[from]) / (counts[to] - counts[from]);
        }
        return means;
    }
}
