package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.forcing.Sunshine;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.statespace.NoiseModel;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A window as the fit sees it. The first index of each array is the side or face.
 *
 * @param air whether a side's temperature is the air's
 * @param probeVariance the variance of the probe's noise that is left in the means, K²
 * @param temperatureVariance of each block's temperature, K²
 * @param fluxes NaN where missing
 * @param noiseFactor by how much a block's white noise variance is raised because part of it is missing
 * @param bridged whether a block lies in a long gap of a temperature
 * @param sunlit whether a block of a window is left out because the sun may be on it
 */
public record Observations(
        FitBlocks blocks,
        boolean[] air,
        double[][] means,
        double[][] edges,
        double[] probeVariance,
        double[][] temperatureVariance,
        double[][] fluxes,
        double[][] noiseFactor,
        boolean[] bridged,
        boolean[] sunlit,
        Forcing forcing) {
    /** A day, less the blocks at its ends that may be incomplete. */
    public static final double DAY_HOURS = 23;

    /** Stands for the fast modes' unknown start, which only the first block sees, K²: a judgement, of 0.3 K. */
    private static final double FIRST_BLOCK_VARIANCE = 0.1;

    /** The share of an error that may be taken to arrive a block early. The errors' sizes are known far less well. */
    private static final double LEAST_DECAY = 0.001;

    /** Null if too few blocks have both temperatures and a flux. */
    public static @Nullable Observations of(Window window, Settings settings) {
        Blocks all = window.blocks();
        FitBlocks blocks = FitBlocks.of(all, settings);
        if (blocks == null) {
            return null;
        }
        int size = blocks.span().samples();
        int factor = blocks.factor();
        Channel[] probes = {all.inside(), all.outside()};
        Map<Channel, double[]> series = weather(all, blocks);
        double[][] means = new double[2][];
        double[][] edges = new double[2][];
        double[] probeVariance = new double[2];
        double[][] variance = new double[2][];
        boolean[] bridged = new boolean[size];
        for (int side = 0; side < 2; side++) {
            BoundaryTemperature temperature = BoundaryTemperature.of(
                    blocks.stretch(all.get(probes[side])),
                    blocks.stretch(window.smoothed().get(probes[side])),
                    window.noise().getOrDefault(probes[side], 0.0),
                    factor,
                    all.span().stepSeconds());
            means[side] = temperature.means();
            edges[side] = temperature.edges();
            series.put(probes[side], means[side]);
            double sd = temperatureNoise(window, settings, probes[side]);
            probeVariance[side] = square(temperature.keptShare() * sd) / factor;
            variance[side] = Arrays.stream(temperature.addedVariance())
                    .map(added -> added + sd * sd / factor)
                    .toArray();
            variance[side][0] += FIRST_BLOCK_VARIANCE;
            for (int t = 0; t < size; t++) {
                bridged[t] |= temperature.inLongGap()[t];
            }
        }
        Blocks surroundings = new Blocks(blocks.span(), series);
        Sunshine sun = settings.exposure() == Exposure.OUTDOORS ? new Sunshine(surroundings, settings) : null;
        boolean[] sunlit = new boolean[size];
        double[][] measured = {all.get(Channel.Q_INT), all.get(Channel.Q_EXT)};
        double[][] fluxes = new double[2][size];
        double[][] noiseFactor = new double[2][size];
        for (int t = 0; t < size; t++) {
            sunlit[t] = settings.element() == Element.WINDOW && sun != null && !sun.isDark(t);
            for (int face = 0; face < 2; face++) {
                double[] present = blocks.present(measured[face], t);
                fluxes[face][t] =
                        bridged[t] || sunlit[t] || 2 * present.length < factor ? Double.NaN : Statistics.mean(present);
                noiseFactor[face][t] = square((double) factor / Math.max(1, present.length));
            }
        }
        double[] inner = Statistics.present(fluxes[INSIDE]);
        double[] outer = Statistics.present(fluxes[OUTSIDE]);
        double[] longer = inner.length >= outer.length ? inner : outer;
        boolean[] air = {probes[INSIDE] == Channel.AIR_INT, probes[OUTSIDE] == Channel.AIR_EXT};
        Forcing forcing = sun == null
                ? Forcing.NONE
                : Forcing.of(surroundings, sun, edges[INSIDE], Statistics.mean(longer), settings);
        return longer.length < FitBlocks.FEWEST
                ? null
                : new Observations(
                        blocks,
                        air,
                        means,
                        edges,
                        probeVariance,
                        variance,
                        fluxes,
                        noiseFactor,
                        bridged,
                        sunlit,
                        forcing);
    }

    /** The weather channels' means over the fit's blocks; NaN where a block has none. */
    private static Map<Channel, double[]> weather(Blocks all, FitBlocks blocks) {
        Map<Channel, double[]> series = new EnumMap<>(Channel.class);
        all.values().forEach((channel, values) -> {
            if (channel.isWeather()) {
                series.put(
                        channel,
                        IntStream.range(0, blocks.span().samples())
                                .mapToDouble(t -> StatUtils.mean(blocks.present(values, t)))
                                .toArray());
            }
        });
        return series;
    }

    private static double temperatureNoise(Window window, Settings settings, Channel channel) {
        if (settings.boundaries() == Boundaries.EXACT) {
            return 0;
        }
        Double given = settings.temperatureNoise();
        return given != null ? given : window.noise().getOrDefault(channel, 0.0);
    }

    public Span span() {
        return blocks.span();
    }

    public int size() {
        return span().samples();
    }

    public int blocksPerDay() {
        return 86_400 / span().stepSeconds();
    }

    /** How many blocks have this face's flux. */
    public int count(int face) {
        int count = 0;
        for (double flux : fluxes[face]) {
            count += Double.isNaN(flux) ? 0 : 1;
        }
        return count;
    }

    public boolean has(int face) {
        for (double flux : fluxes[face]) {
            if (!Double.isNaN(flux)) {
                return true;
            }
        }
        return false;
    }

    public boolean hasBothPlates() {
        return has(INSIDE) && has(OUTSIDE);
    }

    public boolean isObserved(int block) {
        return !(Double.isNaN(fluxes[INSIDE][block]) && Double.isNaN(fluxes[OUTSIDE][block]));
    }

    /** For how long there is a flux. */
    public double hours() {
        return observed(0, size()) * (span().stepSeconds() / 3600.0);
    }

    /** How many of the blocks in a range have a flux. */
    public int observed(int from, int to) {
        int count = 0;
        for (int t = from; t < to; t++) {
            count += isObserved(t) ? 1 : 0;
        }
        return count;
    }

    /** For how long a temperature is unknown. */
    public double bridgedHours() {
        return (double) IntStream.range(0, size()).filter(t -> bridged[t]).count() * span().stepSeconds() / 3600;
    }

    /** Inside less outside, K, over the blocks in a range that have a flux; zero if none has. */
    public double meanDifference(int from, int to) {
        double sum = 0;
        for (int t = from; t < to; t++) {
            sum += isObserved(t) ? means[INSIDE][t] - means[OUTSIDE][t] : 0;
        }
        return sum / Math.max(1, observed(from, to));
    }

    /** The size of a day's mean temperature difference, on average: unlike the mean, the seasons do not cancel it. */
    public double dailyDifference() {
        int days = Math.max(1, size() / blocksPerDay());
        double sum = 0;
        long total = 0;
        for (int day = 0; day < days; day++) {
            int from = day * size() / days;
            int to = (day + 1) * size() / days;
            long count = observed(from, to);
            sum += (double) count * Math.abs(meanDifference(from, to));
            total += count;
        }
        return sum / (double) total;
    }

    /** About what variance the temperatures' errors and the forcing's fluctuations, now and earlier, give each flux of a wall, by face and block. */
    public double[][] fluxVarianceFromTemperatures(ModalSystem wall) {
        double[][] variance = KalmanFilter.varianceFrom(processes(), forErrors(wall, wall), size());
        for (int face = 0; face < 2; face++) {
            Vectors.add(variance[face], square(wall.direct()[face][INSIDE]), temperatureVariance[INSIDE]);
            Vectors.add(variance[face], square(wall.direct()[face][OUTSIDE]), temperatureVariance[OUTSIDE]);
        }
        for (int k = 0; k < wall.modes(); k++) {
            double ofMode = 0;
            for (int t = 0; t < size(); t++) {
                variance[INSIDE][t] += square(wall.toOutput()[INSIDE][k]) * ofMode;
                variance[OUTSIDE][t] += square(wall.toOutput()[OUTSIDE][k]) * ofMode;
                ofMode = square(wall.decay()[k]) * ofMode
                        + square(wall.fromOld()[INSIDE][k]) * temperatureVariance[INSIDE][t]
                        + square(wall.fromOld()[OUTSIDE][k]) * temperatureVariance[OUTSIDE][t];
            }
        }
        return variance;
    }

    /**
     * A wall as it carries the temperatures' errors: without states for the modes that are over within a block.
     *
     * @param like the wall that decides which those are, so that walls which are compared are reduced alike
     */
    public ModalSystem forErrors(ModalSystem wall, ModalSystem like) {
        int lasting = 0;
        while (lasting < like.modes() && like.decay()[lasting] > LEAST_DECAY) {
            lasting++;
        }
        return wall.withModesJoinedFrom(lasting, has(OUTSIDE) ? 2 : 1);
    }

    /** The forcing's fluctuations, for the filter. */
    List<NoiseModel.InputProcess> processes() {
        return forcing.fluctuations().stream()
                .map(each -> new NoiseModel.InputProcess(
                        OUTSIDE, Math.exp(-span().stepSeconds() / (3600 * each.hours())), each.sd()))
                .toList();
    }

    public Observations with(Forcing other) {
        return new Observations(
                blocks,
                air,
                means,
                edges,
                probeVariance,
                temperatureVariance,
                fluxes,
                noiseFactor,
                bridged,
                sunlit,
                other);
    }

    /** The same readings as if the temperatures had been swapped, the fluxes swapped, or a plate turned over. The forcing is dropped with the former. */
    public Observations rewired(boolean swapTemperatures, boolean swapFluxes, int innerSign, int outerSign) {
        double[][] signed = {Vectors.times(innerSign, fluxes[INSIDE]), Vectors.times(outerSign, fluxes[OUTSIDE])};
        return new Observations(
                blocks,
                swapTemperatures ? new boolean[] {air[OUTSIDE], air[INSIDE]} : air,
                swapped(swapTemperatures, means),
                swapped(swapTemperatures, edges),
                swapTemperatures ? new double[] {probeVariance[OUTSIDE], probeVariance[INSIDE]} : probeVariance,
                swapped(swapTemperatures, temperatureVariance),
                swapped(swapFluxes, signed),
                swapped(swapFluxes, noiseFactor),
                bridged,
                sunlit,
                swapTemperatures ? Forcing.NONE : forcing);
    }

    /** The same readings as if the outside temperature had been in °F. The forcing stays, though it is now only near. */
    public Observations withOutsideFromFahrenheit() {
        UnaryOperator<double[][]> converted = sides -> new double[][] {
            sides[INSIDE],
            Arrays.stream(sides[OUTSIDE]).map(f -> (f - 32) / 1.8).toArray()
        };
        return new Observations(
                blocks,
                air,
                converted.apply(means),
                converted.apply(edges),
                probeVariance,
                temperatureVariance,
                fluxes,
                noiseFactor,
                bridged,
                sunlit,
                forcing);
    }

    private static double[][] swapped(boolean swap, double[][] pair) {
        return swap ? new double[][] {pair[OUTSIDE], pair[INSIDE]} : pair;
    }
}
