package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The temperature differences of a wall's last 52 weeks.
 *
 * @param weeks by calendar week, the mean of its days' positive mean differences between the probes, K
 */
record DegreeDays(Map<Long, Float> weeks) {
    static final DegreeDays NONE = new DegreeDays(Map.of());

    private static final int YEAR = 52;

    /** More weeks missing could hide a cold spell, or the summer. */
    private static final int MOST_MISSING = 4;

    DegreeDays with(long week, Blocks hours) {
        double[] inside = hours.get(hours.inside());
        double[] outside = hours.get(hours.outside());
        double[] days = new double[hours.size() / Hours.DAY];
        Arrays.setAll(days, day -> {
            double[] known = Statistics.present(IntStream.range(day * Hours.DAY, (day + 1) * Hours.DAY)
                    .mapToDouble(t -> inside[t] - outside[t])
                    .toArray());
            return 2 * known.length < Hours.DAY ? Double.NaN : Math.max(0, Statistics.mean(known));
        });
        Map<Long, Float> kept = new TreeMap<>(weeks);
        if (Statistics.present(days).length > 0) {
            kept.put(week, (float) Statistics.mean(days));
            kept.keySet().removeIf(each -> each <= week - YEAR);
        }
        return new DegreeDays(kept);
    }

    /** K·day in a year; null unless the weeks span one. */
    @Nullable
    Double yearly() {
        LongSummaryStatistics span =
                weeks.keySet().stream().mapToLong(Long::longValue).summaryStatistics();
        return weeks.size() < YEAR - MOST_MISSING || span.getMax() - span.getMin() < YEAR - 2
                ? null
                : 365.25
                        * weeks.values().stream()
                                .mapToDouble(Float::doubleValue)
                                .average()
                                .orElseThrow();
    }
}
