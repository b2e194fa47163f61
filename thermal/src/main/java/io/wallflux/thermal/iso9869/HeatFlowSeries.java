package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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

    HeatFlowSeries(Blocks all, Probes probes) {
        this.probes = probes;
        double[][] values = probes.channels().stream().map(all::get).toArray(double[][]::new);
        int[] complete = IntStream.range(0, all.size())
                .filter(i -> !Double.isNaN(values[0][i] + values[1][i] + values[2][i]))
                .toArray();
        blocks = complete.length == 0 ? all.slice(0, 0) : all.slice(complete[0], complete[complete.length - 1] + 1);
        inside = blocks.get(probes.inside());
        outside = blocks.get(probes.outside());
        flux = blocks.get(probes.plate());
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
        return mean(i -> inside[i] - outside[i], from, to);
    }

    double flux(int from, int to) {
        return mean(i -> flux[i], from, to);
    }

    double insideMean(int from, int to) {
        return mean(i -> inside[i], from, to);
    }

    double outsideMean(int from, int to) {
        return mean(i -> outside[i], from, to);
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
    private double mean(IntToDoubleFunction value, int from, int to) {
        double[] sum = new double[HOURS];
        int[] present = new int[HOURS];
        int[] all = new int[HOURS];
        for (int block = from; block < Math.min(to, size()); block++) {
            int hour = hourOfDay(block);
            all[hour]++;
            if (isComplete(block)) {
                present[hour]++;
                sum[hour] += value.applyAsDouble(block);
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
        return (int) IntStream.range(from, Math.min(to, size()))
                .filter(this::isComplete)
                .count();
    }

    private boolean isComplete(int i) {
        return !Double.isNaN(inside[i] + outside[i] + flux[i]);
    }
}
