package io.wallflux.preprocess;

import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.window.AmendedReadings;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.WeatherBlocks;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The readings of one window, and what only the stream knows about them. */
final class WindowReadings {
    /** Longer than a sensor alert waits, and than the channels of one logger stop apart. */
    private static final long SILENCE = 3 * WindowSchedule.HOUR;

    private final WallHistory history;
    private final long end;
    private final boolean settled;
    private final List<Warning> warnings = new ArrayList<>();
    private final Readings readings;
    private long start;

    /**
     * The window of the readings before a time.
     *
     * @param settled whether no more of an upload is on its way
     */
    WindowReadings(WallHistory history, long end, boolean settled) {
        this.history = history;
        this.end = end;
        this.settled = settled;
        start = history.summary.schedule.startOfWindow(end);
        noteShortening();
        history.chunks.remappings().uncorrected(history.amendments()).forEach(this::noteMapping);
        noteStray();
        readings = history.withWeather(start, end, end + WeatherBlocks.LONGEST_INTERVAL.toMillis());
    }

    Readings readings() {
        return readings;
    }

    /** A window of no blocks, where every reading is excluded; null otherwise. */
    @Nullable
    Window empty() {
        if (!AmendedReadings.included(readings, history.amendments())
                .withoutWeather()
                .isEmpty()) {
            return null;
        }
        Blocks none = new Blocks(Span.of(Instant.ofEpochSecond(end / 1000), 1, 1), Map.of());
        return new Window(
                none, none, Map.of(), List.of(), List.of(WarningCode.AMENDED.warning("Every reading is excluded.")));
    }

    /** The prepared window with those warnings, and with the silences as the deliveries show them. */
    UnsmoothedWindow completed(UnsmoothedWindow window) {
        List<Fault> faults = new ArrayList<>(window.faults());
        history.summary.tracker.newest().forEach((channel, newest) -> {
            if (newest < start && wasOutlasted(channel, newest)) {
                faults.add(new Fault(
                        channel,
                        Fault.Kind.SILENT,
                        Instant.ofEpochMilli(newest),
                        Instant.ofEpochMilli(end - 1),
                        0,
                        true));
            }
        });
        faults.removeIf(fault -> fault.kind() == Fault.Kind.SILENT && fault.ongoing() && mayStillCome(fault));
        List<Warning> all = new ArrayList<>(window.warnings());
        all.addAll(warnings);
        return window.with(faults, all);
    }

    private boolean mayStillCome(Fault silence) {
        return !settled
                || Duration.between(silence.start(), silence.end()).toMillis()
                        <= history.summary.lags.allowance(silence.channel());
    }

    /** Whether other channels went on after this one stopped, and the user has not said since that it is gone. */
    private boolean wasOutlasted(Channel channel, long newest) {
        Amendments amendments = history.amendments();
        Readings now = Readings.builder().add(channel, end - 1, 0).build();
        return !AmendedReadings.included(now, amendments).isEmpty()
                && amendments.changes().stream()
                        .noneMatch(change -> change.time().toEpochMilli() >= newest
                                && change.time().toEpochMilli() < end)
                && history.included().firstBetween(newest + SILENCE, newest + WindowSchedule.DAY, other -> true)
                        != Long.MAX_VALUE;
    }

    private void noteShortening() {
        StreamSettings stream = history.streamSettings();
        Duration longest = stream.longestWindow();
        if (longest.compareTo(stream.window()) < 0
                && history.included().lastBefore(start) >= end - stream.window().toMillis()) {
            warnings.add(WarningCode.WINDOW_SHORTENED.warning("The window is cut from "
                    + stream.window().toHours() + " h to " + longest.toHours() + " h, since it may have at most "
                    + WindowMessage.MOST_BLOCKS + " blocks. Take a longer step."));
        }
    }

    private void noteMapping(Remappings.Remapping change) {
        if (change.until() < start || change.until() >= end) {
            return;
        }
        boolean newer =
                history.included().firstBetween(change.until() + 1, end, change.channel()::equals) != Long.MAX_VALUE;
        start = newer ? change.until() + 1 : start;
        warnings.add(WarningCode.MAPPING_CHANGED.warning(
                "The readings of " + change.channel().key() + " up to " + Instant.ofEpochMilli(change.until())
                        + " were converted by an earlier mapping, and "
                        + (newer ? "are left out" : "this result rests on them")
                        + ". Send them again, or add a correction that ends then. One with no scale or offset says that they were right.",
                change.channel()));
    }

    private void noteStray() {
        long stray = history.summary.tracker.stray();
        if (stray != WatermarkTracker.NEVER && end > history.summary.tracker.watermark()) {
            warnings.add(
                    WarningCode.STRAY_READING.warning(
                            "A few readings, the last at " + Instant.ofEpochMilli(stray)
                                    + ", lie far ahead of the others. They are left out until some hours of readings join them. Check the logger's clock, and exclude them if it was wrong."));
        }
    }
}
