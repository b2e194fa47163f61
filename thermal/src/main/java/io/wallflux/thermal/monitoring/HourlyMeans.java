package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Hourly means of a wall's three {@link Probes}. Hours are counted from 1970. An hour has all three values or none.
 *
 * @param values inside, outside and flux for each hour in turn; NaN where there are none
 */
record HourlyMeans(long first, float[] values) {
    static final int INSIDE = 0;
    static final int OUTSIDE = 1;
    static final int FLUX = 2;
    static final int SECONDS = 3600;

    private static final int SENSORS = 3;

    /** The hours that lie wholly within the blocks. An hour counts if each sensor covers at least half of it. */
    static HourlyMeans of(Blocks blocks, Probes probes) {
        long start = blocks.span().start().getEpochSecond();
        int step = blocks.span().stepSeconds();
        long first = -Math.floorDiv(-start, SECONDS);
        long end = Math.max(first, Math.floorDiv(blocks.span().end().getEpochSecond(), SECONDS));
        HourlyMeans hours = blank(first, end);
        double[][] series = probes.channels().stream().map(blocks::get).toArray(double[][]::new);
        float[] means = new float[SENSORS];
        for (long hour = first; hour < end; hour++) {
            for (int sensor = 0; sensor < SENSORS; sensor++) {
                means[sensor] = (float) mean(series[sensor], step, hour * SECONDS - start);
            }
            if (Float.isFinite(means[INSIDE] + means[OUTSIDE] + means[FLUX])) {
                System.arraycopy(means, 0, hours.values, hours.index(hour), SENSORS);
            }
        }
        return hours;
    }

    static HourlyMeans blank(long first, long end) {
        float[] values = new float[(int) (end - first) * SENSORS];
        Arrays.fill(values, Float.NaN);
        return new HourlyMeans(first, values);
    }

    static Instant instant(long hour) {
        return Instant.ofEpochSecond(hour * SECONDS);
    }

    long end() {
        return first + values.length / SENSORS;
    }

    boolean has(long hour) {
        return !Double.isNaN(get(hour, FLUX));
    }

    double get(long hour, int sensor) {
        return hour < first || hour >= end() ? Double.NaN : values[index(hour) + sensor];
    }

    /** The hours that have values, in order. */
    LongStream known() {
        return LongStream.range(first, end()).filter(this::has);
    }

    /** These hours from one on, replaced and extended by newer ones. */
    HourlyMeans from(long hour, HourlyMeans newer) {
        HourlyMeans merged = blank(hour, Math.max(hour, Math.max(end(), newer.end())));
        copyInto(merged);
        newer.copyInto(merged);
        return merged;
    }

    /** A sum that changes when any value in these hours does. Sums over adjacent spans add up. */
    long checksum(long from, long to) {
        long sum = 0;
        for (long hour = Math.max(from, first); hour < Math.min(to, end()); hour++) {
            for (int sensor = 0; sensor < SENSORS && has(hour); sensor++) {
                sum += (2 * (hour * SENSORS + sensor) + 1) * Float.floatToIntBits(values[index(hour) + sensor]);
            }
        }
        return sum;
    }

    void write(ByteBuffer out) {
        out.putLong(first).putShort((short) (end() - first));
        for (float value : values) {
            out.putFloat(value);
        }
    }

    static HourlyMeans read(ByteBuffer in) {
        long first = in.getLong();
        HourlyMeans hours = blank(first, first + Short.toUnsignedInt(in.getShort()));
        for (int i = 0; i < hours.values.length; i++) {
            hours.values[i] = in.getFloat();
        }
        return hours;
    }

    private void copyInto(HourlyMeans target) {
        long from = Math.max(first, target.first);
        if (from < end()) {
            System.arraycopy(values, index(from), target.values, target.index(from), values.length - index(from));
        }
    }

    private int index(long hour) {
        return (int) (hour - first) * SENSORS;
    }

    /** Over the hour that starts some seconds into the series. A block that straddles its edge counts in part. */
    private static double mean(double[] series, int step, long from) {
        double sum = 0;
        long covered = 0;
        for (long block = from / step; block * step < from + SECONDS; block++) {
            long overlap = Math.min(from + SECONDS, (block + 1) * step) - Math.max(from, block * step);
            if (!Double.isNaN(series[(int) block])) {
                sum += overlap * series[(int) block];
                covered += overlap;
            }
        }
        return 2 * covered < SECONDS ? Double.NaN : sum / covered;
    }
}
