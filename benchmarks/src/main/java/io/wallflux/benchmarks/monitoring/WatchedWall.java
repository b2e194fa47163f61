package io.wallflux.benchmarks.monitoring;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Checkpoint;
import io.wallflux.thermal.monitoring.HourlyHistory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.monitoring.Replay;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.HourlyMeans;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A wall's readings under the monitor, which is given them as the stream would: screened, by the week, and none from the future. */
final class WatchedWall {
    /** Only in a wall's first weeks can a posterior raise {@code worse-than-design}, so only they are fitted. */
    private static final int FITTED_HOURS = 4 * Hours.WEEK;

    private final Readings readings;
    private final Settings settings;
    private final @Nullable Double designU;
    private final int lookHours;
    private final long first;
    private final List<Alert> alerts = new ArrayList<>();
    private final Map<Long, Blocks> weeks = new HashMap<>();
    private final NavigableMap<Long, Checkpoint> checkpoints = new TreeMap<>();
    private MonitorState state = MonitorState.EMPTY;
    private long hour;

    /** @param lookHours how often the monitor gets new hours; 6 for a live wall */
    WatchedWall(Readings readings, Settings settings, @Nullable Double designU, int lookHours) {
        this.readings = readings;
        this.settings = settings;
        this.designU = designU;
        this.lookHours = lookHours;
        first = Hours.of(readings.first());
        hour = Hours.check(first);
        checkpoints.put(Hours.week(first), Checkpoint.before(Hours.week(first)));
    }

    WatchedWall until(Instant time) {
        long end = Hours.check(Hours.of(time));
        while (hour < end) {
            look(Math.min(end, (hour / lookHours + 1) * lookHours));
        }
        return this;
    }

    @Nullable
    LongRun longRun() {
        return state.findings().longRun();
    }

    List<Alert> raised(Alert.Kind kind) {
        return alerts.stream()
                .filter(alert -> alert.kind() == kind && alert.raised())
                .toList();
    }

    private void look(long until) {
        long from = Hours.week(hour);
        for (long week = from; week <= Hours.week(until - 1); week++) {
            long start = week * Hours.WEEK;
            Readings around = readings.between(Hours.instant(start - Hours.DAY), Hours.instant(until));
            weeks.put(week, HourlyMeans.of(around, settings, Span.of(Hours.instant(start), Hours.SECONDS, (int)
                    Math.min(Hours.WEEK, until - start))));
        }
        HourlyHistory history = week -> Stream.ofNullable(weeks.get(week)).toList();
        Replay replay =
                new Replay(Objects.requireNonNull(checkpoints.get(from)), history, settings, designU, List.of());
        for (long week = from + 1; week * Hours.WEEK <= until; week++) {
            checkpoints.put(week, replay.advance(week * Hours.WEEK).checkpoint());
        }
        take(Monitor.replayed(state, replay.advance(until), true, false));
        hour = until;
        if (designU != null && until - first <= FITTED_HOURS) {
            Window window = Preparation.prepare(
                    readings.between(Hours.instant(until - Hours.WEEK), Hours.instant(until)), settings);
            take(Monitor.observed(
                    state,
                    window,
                    Inference.fit(Monitor.since(state.findings().lastChange(), window), settings)
                            .posterior(),
                    designU));
        }
    }

    private void take(Monitor.Update update) {
        state = update.state();
        alerts.addAll(update.alerts());
    }
}
