package io.wallflux.preprocess;

import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Answers a query for a wall's stored readings, with a bounded amount of work. */
final class HistoryQueries {
    /** A page ends with the hour that passes this. An hour takes up to 500 kB, so the page stays under Kafka's 1 MB. */
    private static final int BYTES_PER_PAGE = 400_000;

    /** Hourly means take little room, so their pages end by the work: some tens of milliseconds. */
    private static final int READINGS_PER_PAGE = 1_000_000;

    private final boolean hourly;
    private final List<byte[]> chunks = new ArrayList<>();
    private long bytes;
    private long readings;

    private HistoryQueries(boolean hourly) {
        this.hourly = hourly;
    }

    /** The wall's buffer must be empty. */
    static HistoryPage answer(WallHistory history, ReadingsMessage.Query query) {
        HistoryQueries page = new HistoryQueries(query.hourly());
        long to = millis(query.to());
        long next = millis(query.from());
        try (ChunkStore.Cursor own = history.chunks.cursor(next, to);
                ChunkStore.Cursor weather = history.chunks.ofWeather().cursor(next, to)) {
            for (next = Math.min(own.nextHour(), weather.nextHour());
                    next < to && !page.isFull();
                    next = Math.min(own.nextHour(), weather.nextHour())) {
                page.add((own.nextHour() == next ? own : weather).next(), next);
                if (weather.nextHour() == next) {
                    page.add(weather.next(), next);
                }
            }
        }
        return new HistoryPage(query.id(), extent(history), next < to ? Instant.ofEpochMilli(next) : null, page.chunks);
    }

    private boolean isFull() {
        return bytes >= BYTES_PER_PAGE || readings >= READINGS_PER_PAGE;
    }

    /** An impossible value was refused, and is stored only so that the screening can tell a dead probe. */
    private void add(Readings stored, long hour) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        stored.traces().forEach((channel, all) -> {
            Trace trace = ReadingOperations.possible(channel, all);
            if (trace.size() > 0) {
                traces.put(
                        channel,
                        hourly ? new Trace(new long[] {hour}, new double[] {Statistics.mean(trace.values())}) : trace);
            }
        });
        readings += stored.count();
        if (!traces.isEmpty()) {
            byte[] chunk = ReadingsCodec.encode(new Readings(traces));
            chunks.add(chunk);
            bytes += chunk.length;
        }
    }

    private static WallExtent extent(WallHistory history) {
        WatermarkTracker tracker = history.summary.tracker;
        Map<Channel, Instant> newest = new EnumMap<>(Channel.class);
        tracker.newest().forEach((channel, time) -> newest.put(channel, Instant.ofEpochMilli(time)));
        Map<Channel, List<Instant>> uncorrected = new EnumMap<>(Channel.class);
        history.chunks.remappings().uncorrected(history.amendments()).stream()
                .sorted(Comparator.comparingLong(Remappings.Remapping::until))
                .forEach(each -> uncorrected
                        .computeIfAbsent(each.channel(), unused -> new ArrayList<>())
                        .add(Instant.ofEpochMilli(each.until())));
        long first = Math.min(
                history.chunks.firstHourFrom(0), history.chunks.ofWeather().firstHourFrom(0));
        boolean timed = tracker.watermark() != WatermarkTracker.NEVER;
        return new WallExtent(
                history.streamSettings(),
                first == Long.MAX_VALUE ? null : Instant.ofEpochMilli(first),
                timed ? Instant.ofEpochMilli(tracker.watermark()) : null,
                timed ? Instant.ofEpochMilli(history.horizon()) : null,
                newest,
                uncorrected);
    }

    /** Within the hours that a key can hold. */
    private static long millis(Instant time) {
        Instant latest = Instant.ofEpochMilli(Integer.MAX_VALUE * WindowSchedule.HOUR);
        return time.isBefore(Instant.EPOCH) ? 0 : (time.isAfter(latest) ? latest : time).toEpochMilli();
    }
}
