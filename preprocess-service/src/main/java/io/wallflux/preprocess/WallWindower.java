package io.wallflux.preprocess;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One wall's readings while a record or a deadline is handled: what is kept, and which windows go out. */
record WallWindower(String wall, WallSummary summary, ChunkStore chunks, WindowPublisher publisher, long settle) {
    private static final long UNCHANGED = Long.MAX_VALUE;

    /** Bounds the work on a batch that spans years. One of up to two months still gets a window for each day. */
    private static final int MOST_DAYS_PER_RECORD = 64;

    /** Takes in sun, sky and wind. */
    void acceptWeather(Readings batch, long arrival) {
        WatermarkTracker tracker = summary.tracker;
        long start = summary.schedule.startOfWindow(tracker.watermark() + 1);
        long newest = tracker.watermark() == WatermarkTracker.NEVER ? tracker.stray() : tracker.watermark();
        summary.arrivals.arriveWeather(arrival);
        if (weather().accept(batch, start, newest, summary.schedule)) {
            summary.arrivals.correctWeather(arrival, summary.schedule, settle);
        }
    }

    /**
     * Takes in a batch of the wall's own readings, a day at a time.
     *
     * @param encoded these readings as a batch, or null if there are none
     * @param behind whether the service itself is catching up
     */
    void accept(Readings batch, byte @Nullable [] encoded, long arrival, boolean behind) {
        WindowSchedule schedule = summary.schedule;
        long horizon = Math.max(0, schedule.startOfWindow(summary.tracker.watermark() + 1));
        Readings readings = ReadingOperations.between(batch, horizon, Long.MAX_VALUE);
        boolean whole = readings.count() == batch.count();
        if (!whole) {
            chunks.rejections().tooOld(ReadingOperations.between(batch, Long.MIN_VALUE, horizon), horizon);
        }
        long advance = summary.tracker.advanceBy(readings);
        boolean catchingUp = behind || summary.arrivals.isCatchingUp(advance, schedule);
        boolean appended = summary.tracker.precedes(readings);
        long publishedBefore = summary.publishedUpTo;
        long changed = UNCHANGED;
        long first = ReadingOperations.first(readings);
        long last = ReadingOperations.last(readings);
        for (long from = first; from <= last; ) {
            long to = schedule.endOfDay(wall, from + (last - first) / MOST_DAYS_PER_RECORD);
            Readings day = ReadingOperations.between(readings, from, to);
            sendDailyWindowIfNeeded(day, catchingUp);
            changed = Math.min(changed, store(day, whole && from == first && to > last ? encoded : null));
            from = ReadingOperations.next(readings, to);
        }
        if (changed != UNCHANGED) {
            summary.arrivals.arrive(
                    arrival,
                    new ArrivalTracker.Change(advance, changed, !appended && changed < publishedBefore),
                    schedule,
                    settle);
            if (!behind) {
                sendHourlyWindowIfDue();
            }
        }
    }

    /** Sends the window up to the newest block. If the wall has only strays, it ends with the newest of them. */
    void flush() {
        if (summary.tracker.watermark() == WatermarkTracker.NEVER) {
            long end = summary.tracker.stray() + 1;
            flushBuffer(ReadingOperations.NONE);
            publish(summary.schedule.startOfWindow(end), end, WatermarkTracker.NEVER);
        } else {
            send();
        }
        summary.arrivals.sentFinalWindow();
    }

    /** Before a new day, sends the last one's window if the wall is catching up or its readings would expire unpublished. */
    private void sendDailyWindowIfNeeded(Readings next, boolean catchingUp) {
        long watermark = summary.tracker.watermark();
        long last = ReadingOperations.last(next);
        if (watermark == WatermarkTracker.NEVER
                || watermark < summary.publishedUpTo
                || last < summary.schedule.endOfDay(wall, watermark)) {
            return;
        }
        boolean wouldExpireUnpublished = summary.schedule.startOfWindow(summary.schedule.endOfDay(wall, last))
                > Math.max(summary.publishedUpTo, summary.oldest);
        if (wouldExpireUnpublished || (catchingUp && publisher.hasBudget())) {
            send();
        }
    }

    /** Sends the window of a live wall once in each interval, or that of one which has just stopped catching up. */
    private void sendHourlyWindowIfDue() {
        WindowSchedule schedule = summary.schedule;
        long watermark = summary.tracker.watermark();
        boolean due = summary.arrivals.hasUnpublishedBacklog()
                || schedule.intervalOf(wall, watermark) > schedule.intervalOf(wall, summary.watermarkAtLastWindow);
        if (due
                && watermark != WatermarkTracker.NEVER
                && !summary.arrivals.isFasterThanLive(schedule)
                && publisher.hasBudget()) {
            send();
            summary.arrivals.sentHourlyWindow();
        }
    }

    /** Gives the time of the oldest reading that was new or different. */
    private long store(Readings readings, byte @Nullable [] encoded) {
        long first = ReadingOperations.first(readings);
        long changed = first;
        if (!summary.tracker.precedes(readings)) {
            flushBuffer(ReadingOperations.NONE);
            changed = chunks.merge(readings, summary.schedule);
        } else if (encoded == null || !summary.append(encoded)) {
            flushBuffer(readings);
        }
        summary.oldest = Math.min(summary.oldest, first);
        summary.tracker.update(readings, ReadingOperations.last(readings), summary.schedule.longestJump());
        if (summary.watermarkAtLastWindow == WatermarkTracker.NEVER) {
            summary.watermarkAtLastWindow = summary.tracker.watermark();
        }
        return changed;
    }

    /** Moves the buffer, and readings that follow it, into chunks. */
    private void flushBuffer(Readings following) {
        List<Readings> parts = summary.drainBuffer();
        parts.add(following);
        chunks.merge(Traces.joined(parts), summary.schedule);
    }

    /** Sends the window up to the watermark, and drops what no later window can hold. */
    private void send() {
        flushBuffer(ReadingOperations.NONE);
        long end = summary.tracker.watermark() + 1;
        long start = summary.schedule.startOfWindow(end);
        chunks.rejections().tooOld(chunks.between(Math.max(summary.oldest, summary.publishedUpTo), start), start);
        publish(start, end, summary.tracker.stray());
        chunks.drop(summary.oldest, start);
        weather().expire(start, summary.publishedUpTo);
        summary.oldest = Math.max(summary.oldest, start);
        summary.publishedUpTo = end;
        summary.watermarkAtLastWindow = summary.tracker.watermark();
    }

    private void publish(long start, long end, long stray) {
        // A lengthened window starts where readings are complete, not within the hour that is half expired.
        Readings readings = chunks.between(Math.max(start, summary.oldest), end);
        if (!readings.isEmpty()) {
            Readings all = Traces.joined(List.of(readings, weather().around(start, end)));
            publisher.send(wall, chunks.streamSettings(), all, stray);
        }
    }

    private StoredWeather weather() {
        return new StoredWeather(chunks.ofWeather());
    }
}
