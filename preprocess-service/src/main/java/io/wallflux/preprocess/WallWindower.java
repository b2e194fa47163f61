package io.wallflux.preprocess;

import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.window.WeatherBlocks;
import java.util.Objects;

/** Decides which of one wall's windows go out, and when. Each follows the weeks that the monitor needs for it. */
record WallWindower(WallHistory history, WindowPublisher publisher, long settle, long now) {
    /** Of each, in one step of an upload or a correction. Inference takes about half a tick for them, and live walls wait no longer. */
    private static final int MOST_WEEKS_PER_STEP = 8;

    private static final int MOST_WINDOWS_PER_STEP = 4;

    /** A longer backlog gets a window for each week, and not for each day. */
    private static final long LONGEST_DAILY_BACKLOG = 62 * WindowSchedule.DAY;

    /** Takes in sun, sky and wind. They have no say in the wall's time: a station goes on when the wall's logger has stopped. */
    void acceptWeather(Readings batch, long arrival) {
        WallSummary summary = history.summary;
        long newest = summary.tracker.watermark();
        history.flushBufferedWeather();
        ChunkStore chunks = history.chunks.ofWeather();
        Readings readings = history.withinRetention(batch);
        long changed = chunks.merge(readings, summary.schedule);
        summary.arrivals.arriveWeather(arrival);
        weeks().changedAt(changed);
        // Beyond the wall's last reading, a window takes only the first reading of each channel.
        if (changed <= newest + WeatherBlocks.LONGEST_INTERVAL.toMillis()
                && !chunks.between(newest, changed)
                        .traces()
                        .keySet()
                        .containsAll(readings.traces().keySet())) {
            summary.arrivals.correctWeather(arrival, summary.schedule, settle);
        }
    }

    /**
     * Takes in a batch of the wall's own readings.
     *
     * @param weather that came with them, if the batch {@link WallHistory#isAllNew is all new}
     * @param behind whether the service itself is catching up
     */
    void accept(Readings batch, Readings weather, long arrival, boolean behind) {
        WallSummary summary = history.summary;
        Readings readings = history.withinRetention(batch);
        if (readings.isEmpty()) {
            return;
        }
        long advance = summary.tracker.advanceBy(readings);
        boolean appended = summary.tracker.precedes(readings);
        long changed = history.store(readings, weather);
        if (ReadingOperations.first(readings) <= summary.convertedUntil) {
            remap(history.chunks.remappings().without(readings, history.chunks), arrival);
        }
        if (changed == WallHistory.UNCHANGED) {
            return;
        }
        weeks().changedAt(changed);
        if (summary.watermarkAtLastWindow == WatermarkTracker.NEVER) {
            summary.watermarkAtLastWindow = summary.tracker.watermark();
        }
        boolean corrects = (!appended && changed < summary.publishedUpTo)
                || summary.tracker.watermark() + 1 < summary.publishedUpTo;
        summary.arrivals.arrive(
                arrival, new ArrivalTracker.Change(advance, changed, corrects), summary.schedule, settle);
        if (!behind) {
            sendHourlyWindowIfDue();
        }
    }

    /** Takes in the wall's new settings, which are stored. */
    void define(StreamSettings before, long arrival) {
        StreamSettings after = history.streamSettings();
        history.summary.define(after);
        history.findWatermark();
        if (!after.settings().equals(before.settings()) || !Objects.equals(after.designU(), before.designU())) {
            history.summary.resendFrom = WeekMessage.START;
        }
        history.summary.arrivals.correct(arrival, settle);
    }

    /** Stores the changes of the wall's mappings, and has its results worked out again if they now count otherwise. */
    void remap(Remappings after, long arrival) {
        Remappings before = history.chunks.remappings();
        history.chunks.remap(after);
        history.summary.convertedUntil = after.convertedUntil();
        if (!after.forMonitor(history.amendments()).equals(before.forMonitor(history.amendments()))) {
            history.summary.resendFrom = WeekMessage.START;
            history.summary.arrivals.correct(arrival, settle);
        }
    }

    /** Whether a whole day that no window shows is waiting, while more readings may be on their way. */
    boolean hasBacklog() {
        WallSummary summary = history.summary;
        return summary.arrivals.isPending()
                && summary.tracker.watermark() - Math.max(summary.publishedUpTo, summary.oldest) > WindowSchedule.DAY;
    }

    /** Takes a step towards the newest window, and says if that has gone out. The wall stays pending until it has. */
    boolean flush() {
        boolean done = step(true);
        if (done) {
            history.summary.arrivals.sentFinalWindow();
        }
        return done;
    }

    /** Takes a step through the windows before the newest, and says if none of them is left. */
    boolean catchUp() {
        return step(false);
    }

    /** Sends the window of a live wall once in each interval, or that of one which has just stopped catching up. */
    private void sendHourlyWindowIfDue() {
        WallSummary summary = history.summary;
        WindowSchedule schedule = summary.schedule;
        long watermark = summary.tracker.watermark();
        boolean due = summary.arrivals.hasUnpublishedBacklog()
                || schedule.intervalOf(history.wall, watermark)
                        > schedule.intervalOf(history.wall, summary.watermarkAtLastWindow);
        if (!due
                || watermark == WatermarkTracker.NEVER
                || summary.arrivals.isFasterThanLive(schedule)
                || !publisher.hasBudget()) {
            return;
        }
        // Longer work is left to the ticks, which pace it.
        if (!hasBacklog() && weeks().due() < MOST_WEEKS_PER_STEP && step(true)) {
            summary.arrivals.sentHourlyWindow();
        } else {
            summary.arrivals.hasten();
        }
    }

    private boolean step(boolean toNewest) {
        WallSummary summary = history.summary;
        history.flushBuffer();
        long watermark = summary.tracker.watermark();
        if (watermark == WatermarkTracker.NEVER) {
            return !toNewest || sendNothingLeft();
        }
        int weeksLeft = MOST_WEEKS_PER_STEP;
        for (int windows = 0; windows < MOST_WINDOWS_PER_STEP; windows++) {
            long boundary = nextBoundary();
            boolean newest = boundary > watermark;
            if (newest && !toNewest) {
                return true;
            }
            weeksLeft -= weeks().sendUntil(Math.min(boundary, watermark), weeksLeft);
            if (summary.resendFrom != WeekSender.NONE_DUE) {
                return false;
            }
            long end = (newest ? watermark : history.included().lastBefore(boundary)) + 1;
            publisher.sendWindow(history.chunks, history.streamSettings(), new WindowReadings(history, end, toNewest));
            summary.publishedUpTo = end;
            summary.watermarkAtLastWindow = end - 1;
            if (newest) {
                summary.weekly = false;
                history.expire(now);
                return true;
            }
        }
        return false;
    }

    /** The end of the next day or week of a backlog. It lies after the watermark if the next window is the newest. */
    private long nextBoundary() {
        WallSummary summary = history.summary;
        long watermark = summary.tracker.watermark();
        long from = Math.max(summary.publishedUpTo, history.horizon());
        long live = 2 * Math.max(WindowSchedule.HOUR, summary.schedule.every());
        long first = watermark - from <= live
                ? watermark
                : history.included().firstBetween(from, watermark + 1, channel -> true);
        if (watermark - first <= live) {
            return Long.MAX_VALUE;
        }
        summary.weekly |= history.chunks.hasHours(first, LONGEST_DAILY_BACKLOG / WindowSchedule.HOUR);
        long week = Hours.WEEK * WindowSchedule.HOUR;
        return summary.weekly ? (first / week + 1) * week : summary.schedule.endOfDay(history.wall, first);
    }

    /** Every reading is excluded, so an empty window takes the place of the last result. */
    private boolean sendNothingLeft() {
        WallSummary summary = history.summary;
        long newest = summary.tracker.newest().values().stream().reduce(WatermarkTracker.NEVER, Math::max);
        if (newest != WatermarkTracker.NEVER) {
            weeks().sendUntil(newest, MOST_WEEKS_PER_STEP);
            if (summary.resendFrom != WeekSender.NONE_DUE) {
                return false;
            }
            publisher.sendWindow(
                    history.chunks, history.streamSettings(), new WindowReadings(history, newest + 1, true));
            summary.publishedUpTo = newest + 1;
        }
        return true;
    }

    private WeekSender weeks() {
        return new WeekSender(history, publisher);
    }
}
