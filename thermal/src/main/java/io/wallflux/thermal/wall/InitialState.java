package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.numerics.Statistics;
import java.util.Arrays;

/**
 * The prior of the wall's modes at the first block. A mode remembers the temperatures over about its time constant: a
 * fast one is near the first temperatures, and a slow one near the first day's mean, give or take the weather. The
 * slowest few are free within that prior; the rest have died away after one block.
 */
final class InitialState {
    /** A slab's fifth mode is 25 times as fast as its first, and so is over within a block or two. */
    static final int FREE_MODES = 4;

    /** How far the days before a campaign differ from its first, inside and outside, K: usual for a heated room and weather. */
    private static final double[] EARLIER_DAYS_SD = {1.5, 3};

    /** A mode with this time constant lies midway between the first temperatures and the day's mean: a radian of a day. */
    private static final double MEMORY_SECONDS = 4 * 3600;

    private final double[] first = new double[2];
    private final double[] firstDay = new double[2];
    private final double[] variance = new double[2];

    InitialState(Observations data) {
        for (int side = 0; side < 2; side++) {
            double[] day = Arrays.copyOf(data.means()[side], Math.min(data.size(), data.blocksPerDay()));
            first[side] = data.edges()[side][0];
            firstDay[side] = Statistics.mean(day);
            variance[side] =
                    square(EARLIER_DAYS_SD[side]) + square(Statistics.sd(day)) + square(first[side] - firstDay[side]);
        }
    }

    /** The modes, given the free ones' departures in standard deviations. */
    double[] at(Modes modes, double[] departures) {
        double[] state = new double[Modes.COUNT];
        for (int k = 0; k < Modes.COUNT; k++) {
            double memory = memory(modes, k);
            for (int side = 0; side < 2; side++) {
                state[k] += modes.weight(side, k) * (first[side] + memory * (firstDay[side] - first[side]));
            }
            state[k] += k < FREE_MODES ? departures[k] * sd(modes, k) : 0;
        }
        return state;
    }

    /** One standard deviation of one free mode, as a state. */
    double[] deviation(Modes modes, int mode) {
        double[] state = new double[Modes.COUNT];
        state[mode] = sd(modes, mode);
        return state;
    }

    private double sd(Modes modes, int k) {
        return Math.sqrt(memory(modes, k)
                * (square(modes.weight(INSIDE, k)) * variance[INSIDE]
                        + square(modes.weight(OUTSIDE, k)) * variance[OUTSIDE]));
    }

    private static double memory(Modes modes, int k) {
        return modes.seconds(k) / (modes.seconds(k) + MEMORY_SECONDS);
    }
}
