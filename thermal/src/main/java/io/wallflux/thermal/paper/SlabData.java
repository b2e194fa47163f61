package io.wallflux.thermal.paper;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.NoiseModel;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A window as the likelihood sees it, from the first to the last block that has both temperatures and a flux. The first
 * index of each array is the side or face.
 *
 * <p>A gap in a temperature is bridged by a straight line. The fluxes in it are dropped, and the bridge gets a variance
 * so large that the filter learns the wall's state afresh after it.
 *
 * @param first the window's block at which it starts
 * @param temperatures the splines, with their gaps bridged
 * @param fluxes NaN where missing or dropped
 * @param counts how many of each face's fluxes are present
 * @param meanDifference the mean of the inside temperature less the outside one, K
 */
record SlabData(
        int first,
        int step,
        double[][] temperatures,
        double[][] fluxes,
        int[] counts,
        NoiseModel noise,
        FilmResistances films,
        double meanDifference) {
    static final List<Channel> PLATES = List.of(Channel.Q_INT, Channel.Q_EXT);

    /** More than the three parameters. */
    static final int FEWEST_BLOCKS = 4;

    /** Empty if too few blocks have both temperatures and a flux. */
    static Optional<SlabData> of(Window window, Settings settings) {
        Blocks blocks = window.blocks();
        Channel[] sides = {blocks.inside(), blocks.outside()};
        double[][] temperatures = Stream.of(sides).map(window.smoothed()::get).toArray(double[][]::new);
        double[][] fluxes =
                PLATES.stream().map(plate -> blocks.get(plate).clone()).toArray(double[][]::new);
        int first = -1;
        int end = 0;
        int usable = 0;
        double meanDifference = 0;
        for (int t = 0; t < blocks.size(); t++) {
            double difference = temperatures[0][t] - temperatures[1][t];
            if (Double.isNaN(difference)) {
                fluxes[0][t] = Double.NaN;
                fluxes[1][t] = Double.NaN;
            } else if (!Double.isNaN(fluxes[0][t]) || !Double.isNaN(fluxes[1][t])) {
                first = first < 0 ? t : first;
                end = t + 1;
                usable++;
                meanDifference += difference;
            }
        }
        if (usable < FEWEST_BLOCKS) {
            return Optional.empty();
        }
        double[] fluxSd = new double[2];
        double[] temperatureSd = new double[2];
        int[] counts = new int[2];
        for (int side = 0; side < 2; side++) {
            temperatures[side] = Arrays.copyOfRange(temperatures[side], first, end);
            fluxes[side] = Arrays.copyOfRange(fluxes[side], first, end);
            counts[side] =
                    (int) Arrays.stream(fluxes[side]).filter(Double::isFinite).count();
            fluxSd[side] = counts[side] == 0
                    ? 1
                    : Objects.requireNonNullElse(
                            settings.fluxNoise(), window.noise().get(PLATES.get(side)));
            temperatureSd[side] = settings.boundaries() == Boundaries.EXACT
                    ? 0
                    : Objects.requireNonNullElse(
                            settings.temperatureNoise(), window.noise().get(sides[side]));
        }
        int step = window.span().stepSeconds();
        NoiseModel noise = NoiseModel.white(fluxes, fluxSd, temperatureSd);
        for (int side = 0; side < 2; side++) {
            bridge(temperatures[side], noise.inputVariance()[side], step);
        }
        FilmResistances films = new FilmResistances(
                sides[0] == Channel.AIR_INT ? settings.element().insideResistance(meanDifference >= 0) : 0,
                sides[1] == Channel.AIR_EXT ? settings.element().outsideResistance() : 0);
        return Optional.of(
                new SlabData(first, step, temperatures, fluxes, counts, noise, films, meanDifference / usable));
    }

    /** The data of a window that has been fitted, or is to be studied. */
    static SlabData require(Window window, Settings settings) {
        return of(window, settings)
                .orElseThrow(() -> new IllegalArgumentException(
                        "Fewer than " + FEWEST_BLOCKS + " blocks have a temperature on each side and a heat flux"));
    }

    private static void bridge(double[] temperature, double[] variance, int step) {
        int before = 0;
        for (int after = 1; after < temperature.length; after++) {
            if (Double.isNaN(temperature[after])) {
                continue;
            }
            int length = after - before;
            // A judgement, from a day's range outdoors: the bridge is off by 1 K for each hour of the gap, up to 10 K.
            double errorSd = Math.min(10, (length - 1.0) * step / 3600);
            for (int t = before + 1; t < after; t++) {
                temperature[t] =
                        temperature[before] + (temperature[after] - temperature[before]) * (t - before) / length;
                // The filter takes the errors as independent, so this gives their mean the variance errorSd².
                variance[t] += errorSd * errorSd * (length - 1);
            }
            before = after;
        }
    }

    boolean losingHeat() {
        return meanDifference >= 0;
    }

    int size() {
        return temperatures[0].length;
    }

    boolean measures(int face) {
        return counts[face] > 0;
    }

    /** Whether no channel has a gap, so that the noise is the same throughout. */
    boolean unbroken() {
        return counts[0] % size() == 0 && counts[1] % size() == 0;
    }

    /** For how long there is a flux. */
    double hours() {
        return (double) Math.max(counts[0], counts[1]) * step / 3600;
    }

    /** The temperature at mid-wall if the wall were steady at the first block. */
    double steadyMiddle(double r) {
        double share = films.relativeTo(r).outsideShare(0.5);
        return (1 - share) * temperatures[0][0] + share * temperatures[1][0];
    }
}
