package io.wallflux.preprocess;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.window.WeatherBlocks;

/**
 * A wall's sun, sky and wind. They are kept apart from its own readings, and have no say in its time: a station goes on
 * when the wall's logger has stopped, and a download may cover a year around a short campaign.
 */
record StoredWeather(ChunkStore chunks) {
    private static final long LEAD = WeatherBlocks.LEAD.toMillis();
    private static final long LONGEST_INTERVAL = WeatherBlocks.LONGEST_INTERVAL.toMillis();

    /**
     * Stores readings, and tells whether they may change the wall's newest window.
     *
     * @param start of that window
     * @param newest the time of its last reading; {@link WatermarkTracker#NEVER} if it has none
     */
    boolean accept(Readings batch, long start, long newest, WindowSchedule schedule) {
        long horizon = Math.max(0, start - LEAD);
        chunks.rejections().tooOld(ReadingOperations.between(batch, Long.MIN_VALUE, horizon), Math.max(0, start));
        Readings readings = ReadingOperations.between(batch, horizon, Long.MAX_VALUE);
        long changed = chunks.merge(readings, schedule);
        // Beyond the wall's last reading, a window takes only the first reading of each channel.
        return changed <= newest + LONGEST_INTERVAL
                && !chunks.between(newest, changed)
                        .traces()
                        .keySet()
                        .containsAll(readings.traces().keySet());
    }

    /** What the window from one time up to another can use. */
    Readings around(long start, long end) {
        return chunks.between(start - LEAD, end + LONGEST_INTERVAL);
    }

    /** Drops what no window from this start on can use, and rejects what was too old for every window. */
    void expire(long start, long publishedUpTo) {
        chunks.rejections().tooOld(chunks.between(publishedUpTo, start - LEAD), start);
        chunks.drop(0, start - LEAD);
    }
}
