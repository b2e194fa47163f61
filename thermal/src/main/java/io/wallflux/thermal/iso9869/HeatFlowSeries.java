package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two temperatures and a flux, from the first complete block, which has all three, to the last. Blocks are counted from
 * that first one.
 */
final class HeatFlowSeries {
    private static final int HOURS = 24;

    final Probes probes;

    private final Blocks blocks;
    private final double[] inside;
    private final double[] outside;
    private final double[] flux;
    private final double[] difference;
    private final int[] completeBefore;

    HeatFlowSeries(Blocks all, Probes probes) {
        this.probes = probes;
        double[][] values = probes.channels().stream().map(all::get).toArray(double[][]::new);
        int first = 0;
        int end = all.size();
        while (end > 0 && Double.isNaN(values[0][end - 1] + values[1][end - 1] + values[2][end - 1])) {
            end--;
        }
        while (first < end && Double.isNaN(values[0][first] + values[1][first] + values[2][first])) {
            first++;
        }
        blocks = all.slice(first, end);
        inside = blocks.get(probes.inside());
        outside = blocks.get(probes.outside());
        flux = blocks.get(probes.plate());
        difference = inside.clone();
        Vectors.add(difference, -1, outside);
        completeBefore = new int[size() + 1];
        for (int i = 0; i < size(); i++) {
            completeBefore[i + 1] = completeBefore[i] + (isComplete(i) ? 1 : 0);
        }
    }

    int size() {
        return blocks.size();
    }

    int complete() {
        return complete(0, size());
    }

    int blocksPerDay() {
        return 86_400 / blocks.span().stepSeconds();
    }

    double hours(int count) {
        return (double) count * blocks.span().stepSeconds() / 3600;
    }

    int hourOfDay(int block) {
        long second = blocks.span().start().getEpochSecond()
                + (long) block * blocks.span().stepSeconds();
        return Math.floorMod(Math.floorDiv(second, 3600), HOURS);
    }

    /** ΣΔT / Σq over some blocks; NaN unless that is a positive number. */
    double resistance(int from, int to) {
        return positive(difference(from, to) / flux(from, to));
    }

    double difference(int from, int to) {
        return mean(difference, from, to);
    }

    double flux(int from, int to) {
        return mean(flux, from, to);
    }

    double insideMean(int from, int to) {
        return mean(inside, from, to);
    }

    double outsideMean(int from, int to) {
        return mean(outside, from, to);
    }

    /** The outside temperature in one block; NaN unless the block is complete. */
    double outsideAt(int block) {
        return isComplete(block) ? outside[block] : Double.NaN;
    }

    /** The share of some blocks that are complete. */
    double coverage(int from, int to) {
        return (double) complete(from, to) / (to - from);
    }

    static double positive(double value) {
        return value > 0 && Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The mean over the complete blocks. Each hour of the day keeps the weight that it would have without gaps, since
     * heat that a wall takes in at one hour it gives back at another. Without gaps this is the plain mean.
     */
    private double mean(double[] values, int from, int to) {
        int end = Math.min(to, size());
        if (from < end && complete(from, end) == end - from) {
            return StatUtils.sum(values, from, end - from) / (end - from);
        }
        double[] sum = new double[HOURS];
        int[] present = new int[HOURS];
        int[] all = new int[HOURS];
        for (int block = from; block < end; block++) {
            int hour = hourOfDay(block);
            all[hour]++;
            if (isComplete(block)) {
                present[hour]++;
                sum[hour] += values[block];
            }
        }
        double total = 0;
        double weight = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            if (present[hour] > 0) {
                total += sum[hour] * all[hour] / present[hour];
                weight += all[hour];
            }
        }
        return total / weight;
    }

    private int complete(int from, int to) {
        return Math.max(0, completeBefore[Math.min(to, size())] - completeBefore[Math.min(from, size())]);
    }

    private boolean isComplete(int i) {
        return !Double.isNaN(inside[i] + outside[i] + flux[i]);
    }
}
