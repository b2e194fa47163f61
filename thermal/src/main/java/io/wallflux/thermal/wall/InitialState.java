package io.wallflux.thermal.wall;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.numerics.Statistics;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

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

    private static final double HALF_DAY_SECONDS = 12 * 3600;

    private final int firstDayBlocks;
    private final double[] variance = new double[2];

    /** How fast the room's daily mean changes at the start, K/s. One that is cooling was warmer before. */
    private final double roomTrend;

    InitialState(Observations data) {
        firstDayBlocks = Math.min(data.size(), data.blocksPerDay());
        for (int side = 0; side < 2; side++) {
            double[] day = Arrays.copyOf(data.means()[side], firstDayBlocks);
            variance[side] = square(EARLIER_DAYS_SD[side])
                    + square(Statistics.sd(day))
                    + square(data.edges()[side][0] - Statistics.mean(day));
        }
        double[] room = data.means()[INSIDE];
        int later = Math.min(data.size() - firstDayBlocks, firstDayBlocks);
        double change = StatUtils.mean(room, later, firstDayBlocks) - StatUtils.mean(room, 0, firstDayBlocks);
        roomTrend = later == 0 ? 0 : change / (later * data.span().stepSeconds());
    }

    /** The modes that are expected under one side's temperature, which is linear in it. */
    double[] expected(Modes modes, int side, double[] means, double[] edges) {
        double firstDay = StatUtils.sum(means, 0, firstDayBlocks) / firstDayBlocks;
        double[] state = new double[Modes.COUNT];
        for (int k = 0; k < Modes.COUNT; k++) {
            state[k] = modes.weight(side, k) * Forcing.remembered(edges[0], firstDay, modes.seconds(k));
        }
        return state;
    }

    /** The standard deviation of a free mode. What it remembers lies half a day and its time constant before that mean. */
    double sd(Modes modes, int k) {
        double ofTrend = roomTrend * (HALF_DAY_SECONDS + modes.seconds(k));
        return Math.sqrt(Forcing.remembered(0, 1, modes.seconds(k))
                * (square(modes.weight(INSIDE, k)) * (variance[INSIDE] + square(ofTrend))
                        + square(modes.weight(OUTSIDE, k)) * variance[OUTSIDE]));
    }
}
