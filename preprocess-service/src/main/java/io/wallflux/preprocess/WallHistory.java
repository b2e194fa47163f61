package io.wallflux.preprocess;

import io.wallflux.events.binary.StreamSettings;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.window.AmendedReadings;
import io.wallflux.thermal.window.WeatherBlocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One wall's stored readings while a record or a deadline is handled: what is kept, and for how long. */
final class WallHistory {
    static final long UNCHANGED = Long.MAX_VALUE;

    /** Readings are dropped only after they have been past the retention for this long, so a wrong clock can be excluded first. */
    private static final long GRACE = 7 * WindowSchedule.DAY;

    final String wall;
    final WallSummary summary;
    final ChunkStore chunks;
    private final long retention;
    private @Nullable StreamSettings streamSettings;

    WallHistory(String wall, WallSummary summary, ChunkStore chunks, long retention) {
        this.wall = wall;
        this.summary = summary;
        this.chunks = chunks;
        this.retention = retention;
    }

    StreamSettings streamSettings() {
        if (streamSettings == null) {
            streamSettings = chunks.streamSettings();
        }
        return streamSettings;
    }

    Amendments amendments() {
        return streamSettings().settings().amendments();
    }

    /** Call {@link #flushBuffer()} first. */
    IncludedReadings included() {
        return new IncludedReadings(chunks, amendments());
    }

    /** Readings before this are past the retention, which is never shorter than the longest window with its weather. */
    long horizon() {
        return Math.max(
                0,
                summary.tracker.watermark()
                        - Math.max(
                                retention,
                                StreamSettings.LONGEST.plus(WeatherBlocks.LEAD).toMillis()));
    }

    /** Rejects the readings that are past the retention, and gives the rest; the same object if that is all of them. */
    Readings withinRetention(Readings batch) {
        Readings kept = ReadingOperations.between(batch, horizon(), Long.MAX_VALUE);
        if (kept.count() < batch.count()) {
            chunks.rejections().tooOld(ReadingOperations.between(batch, Long.MIN_VALUE, horizon()), horizon());
        }
        return kept;
    }

    /**
     * Stores some of the wall's own readings, and gives the time of the oldest that was new or different.
     *
     * @param weather to store with them, if their batch {@link #isAllNew}
     */
    long store(Readings readings, Readings weather) {
        long first = ReadingOperations.first(readings);
        long changed = first;
        if (!summary.tracker.precedes(readings)) {
            flushBuffer();
            changed = chunks.merge(readings, summary.schedule);
        } else {
            buffer(ReadingOperations.merged(readings, weather));
        }
        if (changed != UNCHANGED) {
            summary.oldest = Math.min(summary.oldest, first);
            summary.lags.arrive(readings, summary.tracker);
            summary.tracker.stored(readings);
            Readings included =
                    first > summary.excludedUntil ? readings : AmendedReadings.included(readings, amendments());
            if (!summary.tracker.follow(included, summary.schedule.longestJump())) {
                findWatermark();
            }
        }
        return changed;
    }

    /** Whether a batch has readings of the wall, and neither they nor its weather can change what has been sent. */
    boolean isAllNew(Readings batch) {
        Readings own = batch.withoutWeather();
        return !own.isEmpty()
                && ReadingOperations.first(batch) > summary.tracker.watermark()
                && ReadingOperations.first(batch) >= horizon()
                && summary.tracker.precedes(own);
    }

    /** Before more weather is stored, which may replace it. */
    void flushBufferedWeather() {
        if (!summary.buffered().weather().isEmpty()) {
            flushBuffer();
        }
    }

    void findWatermark() {
        flushBuffer();
        summary.tracker.set(WatermarkSearch.in(included(), summary.schedule));
    }

    /** The wall's own readings from one time up to but not including another, with the weather that they can use. */
    Readings withWeather(long from, long to, long weatherUntil) {
        return Traces.joined(List.of(
                chunks.between(from, to),
                chunks.ofWeather().between(from - WeatherBlocks.LEAD.toMillis(), weatherUntil)));
    }

    void flushBuffer() {
        writeChunks(summary.takeBuffered());
    }

    /** Drops what was past the retention a while ago, and still is. */
    void expire(long now) {
        if (now - summary.horizonNotedAt >= Math.min(GRACE, retention)) {
            long until = Hours.week(Math.min(summary.notedHorizon, horizon()) / WindowSchedule.HOUR)
                    * Hours.WEEK
                    * WindowSchedule.HOUR;
            chunks.dropBefore(until);
            summary.oldest = Math.max(summary.oldest, until);
            summary.notedHorizon = horizon();
            summary.horizonNotedAt = now;
        }
    }

    /** A full buffer is merged into one batch, which is smaller, and goes to the chunks if even that is too large. */
    private void buffer(Readings fresh) {
        if (!summary.append(fresh)) {
            Readings waiting = ReadingOperations.merged(summary.takeBuffered(), fresh);
            if (!summary.append(waiting)) {
                writeChunks(waiting);
            }
        }
    }

    private void writeChunks(Readings waiting) {
        chunks.merge(waiting.withoutWeather(), summary.schedule);
        chunks.ofWeather().merge(waiting.weather(), summary.schedule);
    }
}
