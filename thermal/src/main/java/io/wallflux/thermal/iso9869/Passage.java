package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import java.util.function.IntToDoubleFunction;

/**
 * The heat that passed between two probes, from the first block that has both and the flux to the last such block.
 * Blocks are counted from that first one.
 */
final class Passage {
    private static final int HOURS = 24;

    final Channel inside;
    final Channel outside;
    final Channel plate;

    private final double[] insideValues;
    private final double[] outsideValues;
    private final double[] flux;
    private final int step;
    private final long startSecond;
    private final int first;
    private final int size;
    private final int complete;

    Passage(Blocks blocks, Channel inside, Channel outside, Channel plate) {
        this.inside = inside;
        this.outside = outside;
        this.plate = plate;
        insideValues = blocks.get(inside);
        outsideValues = blocks.get(outside);
        flux = blocks.get(plate);
        step = blocks.span().stepSeconds();
        int earliest = 0;
        int end = 0;
        int count = 0;
        for (int i = 0; i < flux.length; i++) {
            if (isComplete(i)) {
                earliest = count++ == 0 ? i : earliest;
                end = i + 1;
            }
        }
        first = earliest;
        size = end - earliest;
        complete = count;
        startSecond = blocks.span().timeOf(first).getEpochSecond();
    }

    int size() {
        return size;
    }

    int complete() {
        return complete;
    }

    int blocksPerDay() {
        return 86_400 / step;
    }

    double hours(int blocks) {
        return (double) blocks * step / 3600;
    }

    int hourOfDay(int block) {
        return Math.floorMod(Math.floorDiv(startSecond + (long) block * step, 3600), HOURS);
    }

    /** ΣΔT / Σq over some blocks; NaN unless that is a positive number. */
    double resistance(int from, int to) {
        return positive(difference(from, to) / flux(from, to));
    }

    double difference(int from, int to) {
        return mean(i -> insideValues[i] - outsideValues[i], from, to);
    }

    double flux(int from, int to) {
        return mean(i -> flux[i], from, to);
    }

    double insideMean(int from, int to) {
        return mean(i -> insideValues[i], from, to);
    }

    double outsideMean(int from, int to) {
        return mean(i -> outsideValues[i], from, to);
    }

    /** The outside temperature in one block; NaN unless the block is complete. */
    double outsideAt(int block) {
        return isComplete(first + block) ? outsideValues[first + block] : Double.NaN;
    }

    /** The share of some blocks that are complete. */
    double coverage(int from, int to) {
        int count = 0;
        for (int block = from; block < Math.min(to, size); block++) {
            count += isComplete(first + block) ? 1 : 0;
        }
        return (double) count / (to - from);
    }

    static double positive(double value) {
        return value > 0 && Double.isFinite(value) ? value : Double.NaN;
    }

    /**
     * The mean over the complete blocks. Each hour of the day keeps the weight that it would have without gaps, since
     * heat that a wall takes in at one hour it gives back at another. Without gaps this is the plain mean.
     */
    private double mean(IntToDoubleFunction value, int from, int to) {
        double[] sum = new double[HOURS];
        int[] present = new int[HOURS];
        int[] all = new int[HOURS];
        for (int block = from; block < Math.min(to, size); block++) {
            int hour = hourOfDay(block);
            all[hour]++;
            if (isComplete(first + block)) {
                present[hour]++;
                sum[hour] += value.applyAsDouble(first + block);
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

    private boolean isComplete(int i) {
        return !Double.isNaN(insideValues[i] + outsideValues[i] + flux[i]);
    }
}
