package io.wallflux.thermal.forcing;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What drives a wall besides its measured temperatures, as a Gaussian process that the fit integrates out: a sum of
 * terms, each a known shape with an uncertain factor, and of fluctuations that come and go.
 */
public record Forcing(List<Term> terms, List<Fluctuation> fluctuations) {
    public static final Forcing NONE = new Forcing(List.of(), List.of());

    /** A lag with this time constant lies midway between its input and that input's daily mean: a radian of a day. */
    private static final double MEMORY_SECONDS = 4 * 3600;

    /** Weeks of readings pin the sun down, and on a dark wall facing south it lies twice as far out as a few days need allow. */
    private static final double LONG_RECORD_ORIENTATION = 2;

    /** Why something is uncertain. */
    public enum Cause {
        /** The site or the azimuth is not known. */
        ORIENTATION,
        /** The sun is not measured. */
        CLOUD,
        /** How much of the sun reaches the face and is absorbed. */
        ABSORPTION,
        /** The face's long-wave exchange with the sky, and the wind on it. */
        SKY,
        /** The room's radiant temperature. */
        ROOM,
        /** Daylight on the inside plate. */
        DAYLIGHT
    }

    /** What a term adds to: a side's temperature, in K, or the inside plate's reading, in W/m². */
    public enum Target {
        INSIDE_TEMPERATURE,
        OUTSIDE_TEMPERATURE,
        INSIDE_FLUX
    }

    /**
     * Adds (mean + sd·η) times a shape, where η is standard normal.
     *
     * @param name the same in every window; the monitor stores what it has learnt of η under it
     * @param means the shape's mean over each block
     * @param edges its values at the blocks' edges
     */
    public record Term(
            String name, Cause cause, Target target, double mean, double sd, double[] means, double[] edges) {
        /** For a shape that is smooth from block to block. */
        Term(String name, Cause cause, Target target, double mean, double sd, double[] means) {
            this(name, cause, target, mean, sd, means, edgesOf(means));
        }

        private static double[] edgesOf(double[] means) {
            double[] edges = new double[means.length + 1];
            Arrays.setAll(edges, t -> (means[Math.max(0, t - 1)] + means[Math.min(t, means.length - 1)]) / 2);
            return edges;
        }
    }

    /**
     * An error in the outside temperature, whose correlation falls as exp(−|Δt|/hours).
     *
     * @param sd by block, K
     */
    public record Fluctuation(Cause cause, double hours, double[] sd) {}

    public Forcing {
        terms = terms.stream().filter(term -> Statistics.rms(term.means()) > 0).toList();
        fluctuations = fluctuations.stream()
                .filter(each -> Statistics.rms(each.sd()) > 0)
                .toList();
    }

    /**
     * For a wall outdoors, and blocks that hold the probes' temperatures with no gaps, and any weather channels.
     *
     * @param insideEdges the inside temperature at the blocks' edges
     * @param meanFlux through the wall, W/m²
     */
    public static Forcing of(Blocks blocks, Sunshine sun, double[] insideEdges, double meanFlux, Settings settings) {
        List<Term> terms = new ArrayList<>(RoomForcing.terms(blocks, sun, insideEdges));
        List<Fluctuation> fluctuations = List.of();
        if (blocks.outside() == Channel.AIR_EXT) {
            OutsideForcing outside = new OutsideForcing(blocks, sun, meanFlux, settings);
            terms.addAll(outside.terms());
            fluctuations = outside.fluctuations();
        }
        return new Forcing(terms, fluctuations);
    }

    /** The likely state of a lag with this time constant, from its input's first value and the first day's mean. */
    public static double remembered(double first, double firstDay, double seconds) {
        return first + (firstDay - first) * seconds / (seconds + MEMORY_SECONDS);
    }

    public boolean has(Cause cause) {
        return terms.stream().anyMatch(term -> term.cause() == cause);
    }

    /** The η of each term, from those that are known by name; zero for the rest. */
    public double[] factors(Map<String, Double> known) {
        return terms.stream()
                .mapToDouble(term -> known.getOrDefault(term.name(), 0.0))
                .toArray();
    }

    /** For a fit of some weeks, with each term centred on what is known of its η. */
    public Forcing centredOn(Map<String, Double> known) {
        return new Forcing(
                terms.stream()
                        .map(term -> new Term(
                                term.name(),
                                term.cause(),
                                term.target(),
                                term.mean() + term.sd() * known.getOrDefault(term.name(), 0.0),
                                term.sd() * (term.cause() == Cause.ORIENTATION ? LONG_RECORD_ORIENTATION : 1),
                                term.means(),
                                term.edges()))
                        .toList(),
                fluctuations);
    }

    /** The standard deviation over time of what the terms' means add to the outside temperature, which is mostly sun, K. */
    public double outsideSwing() {
        double[] sum = new double[terms.isEmpty() ? 0 : terms.get(0).means().length];
        terms.stream()
                .filter(term -> term.target() == Target.OUTSIDE_TEMPERATURE)
                .forEach(term -> Vectors.add(sum, term.mean(), term.means()));
        return Statistics.sd(sum);
    }

    /** With the variance of some causes' fluctuations scaled. */
    public Forcing scaled(Set<Cause> causes, double scale) {
        return new Forcing(
                terms,
                fluctuations.stream()
                        .map(each -> causes.contains(each.cause())
                                ? new Fluctuation(
                                        each.cause(), each.hours(), Vectors.times(Math.sqrt(scale), each.sd()))
                                : each)
                        .toList());
    }
}
