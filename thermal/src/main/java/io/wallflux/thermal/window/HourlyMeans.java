package io.wallflux.thermal.window;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The monitor's data: the blocks of a posterior's window, screened and amended alike, joined into hours. */
public final class HourlyMeans {
    private static final int STEP_SECONDS = 300;
    private static final int BLOCKS_PER_HOUR = 3600 / STEP_SECONDS;

    /** A thousandth of a unit is far below any sensor's accuracy, and keeps a stored hour to two bytes a channel. */
    private static final double STEPS_PER_UNIT = 1000;

    private HourlyMeans() {}

    /** On a span of whole hours. An hour has a value if at least half of its blocks do, and a channel with none is left out. */
    public static Blocks of(Readings stored, Settings settings, Span hours) {
        Blocks blocks = Preparation.blocks(stored, settings, STEP_SECONDS);
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        if (blocks != null) {
            long offset = Duration.between(blocks.span().start(), hours.start()).toSeconds() / STEP_SECONDS;
            blocks.values().forEach((channel, series) -> {
                double[] means = new double[hours.samples()];
                Arrays.setAll(means, hour -> mean(series, offset + (long) hour * BLOCKS_PER_HOUR));
                if (Statistics.present(means).length > 0) {
                    values.put(channel, means);
                }
            });
        }
        return new Blocks(hours, values);
    }

    private static double mean(double[] series, long first) {
        double sum = 0;
        int count = 0;
        for (long block = Math.max(0, first); block < Math.min(series.length, first + BLOCKS_PER_HOUR); block++) {
            if (!Double.isNaN(series[(int) block])) {
                sum += series[(int) block];
                count++;
            }
        }
        // Adding zero turns -0.0 into 0.0.
        return 2 * count < BLOCKS_PER_HOUR
                ? Double.NaN
                : Math.rint(sum / count * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0.0;
    }
}
