package io.wallflux.benchmarks.estates;

import io.wallflux.thermal.monitoring.Checkpoint;
import io.wallflux.thermal.monitoring.Findings;
import io.wallflux.thermal.monitoring.HourlyHistory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.Replay;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.HourlyMeans;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the monitor has found by the end of a wall's readings. */
final class FinalFindings {
    private FinalFindings() {}

    static Findings of(Readings readings, Settings settings) {
        Map<Long, List<Blocks>> weeks = new HashMap<>();
        HourlyHistory history = week -> weeks.computeIfAbsent(week, key -> {
            Span span = Span.of(Hours.instant(week * Hours.WEEK), Hours.SECONDS, Hours.WEEK);
            Readings around = readings.between(span.start().minus(Duration.ofDays(1)), span.end());
            return around.isEmpty() ? List.of() : List.of(HourlyMeans.of(around, settings, span));
        });
        return new Replay(Checkpoint.before(Hours.week(Hours.of(readings.first()))), history, settings, null, List.of())
                .advance(Hours.check(Hours.of(readings.last())))
                .findings();
    }
}
