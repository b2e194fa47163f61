package io.wallflux.thermal.wall;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a fit: the stretch of a window that has both temperatures and a flux, in longer blocks on the UTC clock.
 * Minute-to-minute detail says little about a wall and is where a real one departs most from the model.
 *
 * @param first the index in the window of the first block used
 * @param factor how many of the window's blocks make one of these
 */
public record FitBlocks(Span span, int first, int factor) {
    /** Twice the parameters of a slab and its noise: fewer blocks leave no residuals to judge by. */
    static final int FEWEST = 6;

    /** Null if too few blocks have both temperatures and a flux. */
    static @Nullable FitBlocks of(Blocks blocks, Settings settings) {
        double[] inside = blocks.get(blocks.inside());
        double[] outside = blocks.get(blocks.outside());
        double[] inner = blocks.get(Channel.Q_INT);
        double[] outer = blocks.get(Channel.Q_EXT);
        int[] complete = IntStream.range(0, blocks.size())
                .filter(i ->
                        !Double.isNaN(inside[i] + outside[i]) && !(Double.isNaN(inner[i]) && Double.isNaN(outer[i])))
                .toArray();
        if (complete.length < FEWEST) {
            return null;
        }
        int step = blocks.span().stepSeconds();
        int end = complete[complete.length - 1] + 1;
        double hours = (end - complete[0]) * (step / 3600.0);
        int seconds = seconds(hours, settings.exposure() == Exposure.OUTDOORS && blocks.outside() == Channel.AIR_EXT);
        // Blocks are doubled where the flux is logged less often, if that leaves a dozen, so that each holds a reading.
        double interval = step * Math.min(blocksPerReading(inner), blocksPerReading(outer));
        int factor =
                Math.max(1, (interval > 1.2 * seconds && seconds < 3600 && hours >= 12 ? 2 * seconds : seconds) / step);
        long firstOnClock = Math.floorDiv(blocks.span().start().getEpochSecond(), step) + complete[0];
        int first = complete[0] + Math.floorMod(-firstOnClock, factor);
        int size = (end - first) / factor;
        return size < FEWEST || Arrays.stream(complete).noneMatch(i -> i >= first && i < first + size * factor)
                ? null
                : new FitBlocks(Span.of(blocks.span().timeOf(first), step * factor, size), first, factor);
    }

    /** A window's values that lie in these blocks. */
    double[] stretch(double[] values) {
        return Arrays.copyOfRange(values, first, first + span.samples() * factor);
    }

    /** Those of a window's values that are present in one of these blocks. */
    double[] present(double[] values, int block) {
        return Statistics.present(Arrays.copyOfRange(values, first + block * factor, first + (block + 1) * factor));
    }

    /**
     * A record gets some 24 to 200 blocks, enough to show its noise, until they are an hour long. In the open air, whose
     * forcing is not known within the hour, they are so as soon as there are 48.
     */
    private static int seconds(double hours, boolean openAir) {
        if (hours < 6) {
            return 300;
        }
        if (hours < 18) {
            return 900;
        }
        return hours < (openAir ? 2 : 4.5) * 24 ? 1800 : 3600;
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
}
