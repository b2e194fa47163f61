package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A window as the fit sees it: the stretch that has both temperatures and a flux, in longer blocks on the UTC clock.
 * Minute-to-minute detail says little about a wall and is where a real one departs most from the model. The first
 * index of each array is the side or face.
 *
 * @param first the index in the window of the first block used
 * @param factor how many of the window's blocks make one of these
 * @param air whether a side's temperature is the air's
 * @param probeVariance the variance of the probe's noise that is left in the means, K²
 * @param temperatureVariance of each block's temperature, K²
 * @param fluxes NaN where missing
 * @param noiseFactor by how much a block's white noise variance is raised because part of it is missing
 * @param bridged whether a block lies in a long gap of a temperature
 */
public record Observations(
        Span span,
        int first,
        int factor,
        boolean[] air,
        double[][] means,
        double[][] edges,
        double[] probeVariance,
        double[][] temperatureVariance,
        double[][] fluxes,
        double[][] noiseFactor,
        boolean[] bridged) {
    /** A day, less the blocks at its ends that may be incomplete. */
    public static final double DAY_HOURS = 23;

    /** Twice the parameters of a slab and its noise: fewer blocks leave no residuals to judge by. */
    private static final int FEWEST_BLOCKS = 6;

    /** Stands for the fast modes' unknown start, which only the first block sees, K²: a judgement, of 0.3 K. */
    private static final double FIRST_BLOCK_VARIANCE = 0.1;

    /** Null if too few blocks have both temperatures and a flux. */
    public static @Nullable Observations of(Window window, Settings settings) {
        Blocks blocks = window.blocks();
        Channel[] sides = {blocks.inside(), blocks.outside()};
        double[][] temperatures = {blocks.get(sides[INSIDE]), blocks.get(sides[OUTSIDE])};
        double[][] measured = {blocks.get(Channel.Q_INT), blocks.get(Channel.Q_EXT)};
        int[] complete = IntStream.range(0, blocks.size())
                .filter(i -> !Double.isNaN(temperatures[INSIDE][i] + temperatures[OUTSIDE][i])
                        && !(Double.isNaN(measured[INSIDE][i]) && Double.isNaN(measured[OUTSIDE][i])))
                .toArray();
        if (complete.length < FEWEST_BLOCKS) {
            return null;
        }
        int step = blocks.span().stepSeconds();
        int end = complete[complete.length - 1] + 1;
        int factor = Math.max(1, blockSeconds((end - complete[0]) * (step / 3600.0), measured, step) / step);
        long firstOnClock = Math.floorDiv(blocks.span().start().getEpochSecond(), step) + complete[0];
        int first = complete[0] + Math.floorMod(-firstOnClock, factor);
        int size = (end - first) / factor;
        int last = first + size * factor;
        if (size < FEWEST_BLOCKS || Arrays.stream(complete).noneMatch(i -> i >= first && i < last)) {
            return null;
        }
        BoundaryTemperature[] boundaries = new BoundaryTemperature[2];
        double[] probeVariance = new double[2];
        double[][] variance = new double[2][];
        for (int side = 0; side < 2; side++) {
            boundaries[side] = BoundaryTemperature.of(
                    Arrays.copyOfRange(temperatures[side], first, last),
                    Arrays.copyOfRange(window.smoothed().get(sides[side]), first, last),
                    window.noise().getOrDefault(sides[side], 0.0),
                    factor,
                    step);
            double sd = temperatureNoise(window, settings, sides[side]);
            probeVariance[side] = square(boundaries[side].keptShare() * sd) / factor;
            variance[side] = Arrays.stream(boundaries[side].addedVariance())
                    .map(added -> added + sd * sd / factor)
                    .toArray();
            variance[side][0] += FIRST_BLOCK_VARIANCE;
        }
        double[][] fluxes = new double[2][size];
        double[][] noiseFactor = new double[2][size];
        boolean[] bridged = new boolean[size];
        for (int t = 0; t < size; t++) {
            bridged[t] =
                    boundaries[INSIDE].inLongGap()[t] || boundaries[OUTSIDE].inLongGap()[t];
            for (int face = 0; face < 2; face++) {
                double sum = 0;
                int count = 0;
                for (int i = first + t * factor; i < first + (t + 1) * factor; i++) {
                    if (!Double.isNaN(measured[face][i])) {
                        sum += measured[face][i];
                        count++;
                    }
                }
                fluxes[face][t] = bridged[t] || 2 * count < factor ? Double.NaN : sum / count;
                noiseFactor[face][t] = count == 0 ? 1 : (double) factor * factor / ((double) count * count);
            }
        }
        Observations observations = new Observations(
                Span.of(blocks.span().timeOf(first), step * factor, size),
                first,
                factor,
                new boolean[] {sides[INSIDE] == Channel.AIR_INT, sides[OUTSIDE] == Channel.AIR_EXT},
                new double[][] {boundaries[INSIDE].means(), boundaries[OUTSIDE].means()},
                new double[][] {boundaries[INSIDE].edges(), boundaries[OUTSIDE].edges()},
                probeVariance,
                variance,
                fluxes,
                noiseFactor,
                bridged);
        return Math.max(observations.count(INSIDE), observations.count(OUTSIDE)) < FEWEST_BLOCKS ? null : observations;
    }

    /** Blocks are doubled where the flux is logged less often, if that leaves a dozen, so that each holds a reading. */
    private static int blockSeconds(double hours, double[][] fluxes, int step) {
        int seconds = blockSeconds(hours);
        double interval = step * Math.min(blocksPerReading(fluxes[INSIDE]), blocksPerReading(fluxes[OUTSIDE]));
        return interval > 1.2 * seconds && seconds < 3600 && hours >= 12 ? 2 * seconds : seconds;
    }

    /** A flux that reports less often than every block was joined by straight lines, which bend only at readings. */
    private static double blocksPerReading(double[] flux) {
        int present = 0;
        int bends = 0;
        for (int i = 1; i + 1 < flux.length; i++) {
            double bend = Math.abs(flux[i - 1] - 2 * flux[i] + flux[i + 1]);
            present += Double.isNaN(bend) ? 0 : 1;
            bends += bend > 1e-9 ? 1 : 0;
        }
        return present == 0 ? Double.POSITIVE_INFINITY : (double) present / Math.max(1, bends);
    }

    /** A record gets some 24 to 200 blocks, enough to show its noise, until they are an hour long. */
    private static int blockSeconds(double hours) {
        if (hours < 6) {
            return 300;
        }
        if (hours < 18) {
            return 900;
        }
        return hours < 4.5 * 24 ? 1800 : 3600;
    }

    private static double temperatureNoise(Window window, Settings settings, Channel channel) {
        if (settings.boundaries() == Boundaries.EXACT) {
            return 0;
        }
        Double given = settings.temperatureNoise();
        return given != null ? given : window.noise().getOrDefault(channel, 0.0);
    }

    public int size() {
        return span.samples();
    }

    public int blocksPerDay() {
        return 86_400 / span.stepSeconds();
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
        return count(face) > 0;
    }

    public boolean hasBothPlates() {
        return has(INSIDE) && has(OUTSIDE);
    }

    public boolean isObserved(int block) {
        return !(Double.isNaN(fluxes[INSIDE][block]) && Double.isNaN(fluxes[OUTSIDE][block]));
    }

    /** For how long there is a flux. */
    public double hours() {
        return (double) IntStream.range(0, size()).filter(this::isObserved).count() * (span.stepSeconds() / 3600.0);
    }

    /** For how long a temperature is unknown. */
    public double bridgedHours() {
        return (double) IntStream.range(0, size()).filter(t -> bridged[t]).count() * span.stepSeconds() / 3600;
    }

    /** Inside less outside, K, over the blocks in a range that have a flux; zero if none has. */
    public double meanDifference(int from, int to) {
        return IntStream.range(from, to)
                .filter(this::isObserved)
                .mapToDouble(t -> means[INSIDE][t] - means[OUTSIDE][t])
                .average()
                .orElse(0);
    }

    /** The size of a day's mean temperature difference, on average: unlike the mean, the seasons do not cancel it. */
    public double dailyDifference() {
        int days = Math.max(1, size() / blocksPerDay());
        double sum = 0;
        long total = 0;
        for (int day = 0; day < days; day++) {
            int from = day * size() / days;
            int to = (day + 1) * size() / days;
            long count = IntStream.range(from, to).filter(this::isObserved).count();
            sum += (double) count * Math.abs(meanDifference(from, to));
            total += count;
        }
        return sum / (double) total;
    }

    /** About what variance the temperatures' errors, now and earlier, give each flux of a wall, by face and block. */
    public double[][] fluxVarianceFromTemperatures(ModalSystem wall) {
        double[][] variance = new double[2][size()];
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

    /** The same readings as if the temperatures had been swapped, the fluxes swapped, or a plate turned over. */
    public Observations rewired(boolean swapTemperatures, boolean swapFluxes, int innerSign, int outerSign) {
        double[][] signed = {Vectors.times(innerSign, fluxes[INSIDE]), Vectors.times(outerSign, fluxes[OUTSIDE])};
        return new Observations(
                span,
                first,
                factor,
                swapTemperatures ? new boolean[] {air[OUTSIDE], air[INSIDE]} : air,
                swapped(swapTemperatures, means),
                swapped(swapTemperatures, edges),
                swapTemperatures ? new double[] {probeVariance[OUTSIDE], probeVariance[INSIDE]} : probeVariance,
                swapped(swapTemperatures, temperatureVariance),
                swapped(swapFluxes, signed),
                swapped(swapFluxes, noiseFactor),
                bridged);
    }

    private static double[][] swapped(boolean swap, double[][] pair) {
        return swap ? new double[][] {pair[OUTSIDE], pair[INSIDE]} : pair;
    }
}
