package io.wallflux.thermal.series;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * Values on a regular grid of blocks. The arrays are shared, not copied: never change them.
 *
 * @param values for each channel present, one value per block; NaN where there is none
 */
public record Blocks(Span span, Map<Channel, double[]> values) {
    public Blocks {
        Map<Channel, double[]> copy = new EnumMap<>(Channel.class);
        copy.putAll(values);
        copy.forEach((channel, series) -> {
            if (series.length != span.samples()) {
                throw new IllegalArgumentException(
                        channel.key() + " has " + series.length + " values for " + span.samples() + " blocks");
            }
        });
        values = Collections.unmodifiableMap(copy);
    }

    public int size() {
        return span.samples();
    }

    public boolean has(Channel channel) {
        return values.containsKey(channel);
    }

    /** A channel's values; all NaN if it is absent. */
    public double[] get(Channel channel) {
        double[] series = values.get(channel);
        if (series == null) {
            series = new double[size()];
            Arrays.fill(series, Double.NaN);
        }
        return series;
    }

    /** The channel that gives the inside temperature: see {@link Probes}. */
    public Channel inside() {
        return Probes.of(this).inside();
    }

    /** The channel that gives the outside temperature: see {@link Probes}. */
    public Channel outside() {
        return Probes.of(this).outside();
    }

    /** The blocks from index {@code from} up to but not including {@code to}. */
    public Blocks slice(int from, int to) {
        Map<Channel, double[]> part = new EnumMap<>(Channel.class);
        values.forEach((channel, series) -> part.put(channel, Arrays.copyOfRange(series, from, to)));
        return new Blocks(Span.of(span.timeOf(from), span.stepSeconds(), to - from), part);
    }
}
