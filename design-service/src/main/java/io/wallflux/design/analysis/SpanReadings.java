package io.wallflux.design.analysis;

import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.runtime.history.HistoryReader;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.RequestedSpan;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.AmendedReadings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.WeatherBlocks;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A wall's stored readings in a span, with the weather just around it.
 *
 * @param extent as it was when the first of them were read
 */
record SpanReadings(Readings readings, WallExtent extent) {
    /** A year and a month, so that any whole year fits. */
    static final Duration LONGEST = Duration.ofDays(400);

    /** As many as the longest span has at the default step. */
    static final int MOST_BLOCKS = 115_200;

    /** A year of six channels at one minute. They take 16 bytes each, and preparation holds a few copies. */
    static final int MOST_READINGS = 3_200_000;

    /**
     * Reads them. An empty span is a 404, and one over a limit a 400.
     *
     * @param hold is told of each further number of readings that is held, and may throw to refuse it
     */
    static SpanReadings read(String wall, RequestedSpan span, HistoryReader reader, IntConsumer hold) {
        HistoryPage start = firstWithReadings(span, reader);
        WallExtent extent = start.extent();
        Readings earliest = ofWall(start, extent);
        if (earliest.isEmpty()) {
            throw extent.streamSettings().settings().amendments().exclusions().isEmpty()
                    ? span.empty(wall, extent)
                    : Problem.notFound("Wall '" + wall + "' has no readings in that span that are not excluded.");
        }
        requireWithinLimit(earliest.first(), span, reader, extent);

        // The lead counts from the start of the first block, which is at most an hour before the first reading.
        Instant lead = span.from().minus(WeatherBlocks.LEAD).minus(Duration.ofHours(1));
        RequestedSpan withWeather = new RequestedSpan(
                Collections.max(List.of(lead, Instant.EPOCH)), span.end().plus(WeatherBlocks.LONGEST_INTERVAL));
        List<Readings> parts = new ArrayList<>();
        int count = 0;
        for (HistoryPage page : withWeather.pages(reader, false)) {
            Readings all = page.readings();
            Map<Channel, Trace> kept = new EnumMap<>(Channel.class);
            kept.putAll(all.weather().traces());
            kept.putAll(all.withoutWeather().between(span.from(), span.end()).traces());
            Readings part = new Readings(kept);
            count += part.count();
            if (count > MOST_READINGS) {
                throw Problem.badRequest(String.format(
                        Locale.ROOT,
                        "An analysis takes at most %,d readings, and that span has more. Take a shorter one, or give"
                                + " readings.csv to wallflux analyze.",
                        MOST_READINGS));
            }
            hold.accept(part.count());
            parts.add(part);
        }
        return new SpanReadings(Traces.joined(parts), extent);
    }

    Settings settings() {
        return extent.streamSettings().settings();
    }

    /** The window that {@code analyze} would make, with a warning for each conversion that changed within it. */
    Window window() {
        Window window = Preparation.prepare(readings, settings());
        List<Warning> warnings = new ArrayList<>(window.warnings());
        Span span = window.span();
        window.blocks().values().forEach((channel, values) -> {
            extent.uncorrected().getOrDefault(channel, List.of()).stream()
                    .filter(changed -> hasBothSides(
                            values, Duration.between(span.start(), changed).toMillis(), span))
                    .findFirst()
                    .ifPresent(changed -> warnings.add(WarningCode.MAPPING_CHANGED.warning(
                            "The mapping of " + channel.key() + " changed after " + changed + ", so this span mixes two"
                                    + " conversions. Correct the earlier readings, or analyse either side alone.",
                            channel)));
        });
        return new Window(window.blocks(), window.smoothed(), window.noise(), window.faults(), warnings);
    }

    /** Whether blocks with a value lie both at or before, and after, this many milliseconds from their start. */
    private static boolean hasBothSides(double[] blocks, long millis, Span span) {
        long changedIn = Math.floorDiv(millis, 1000L * span.stepSeconds());
        IntSummaryStatistics known = IntStream.range(0, blocks.length)
                .filter(block -> !Double.isNaN(blocks[block]))
                .summaryStatistics();
        return known.getMin() <= changedIn && changedIn < known.getMax();
    }

    /** Refuses a span that is too long by the readings that it holds, without reading them all. */
    private static void requireWithinLimit(Instant first, RequestedSpan span, HistoryReader reader, WallExtent extent) {
        Duration step = extent.streamSettings().settings().step();
        Duration longest = step == null ? LONGEST : Collections.min(List.of(LONGEST, step.multipliedBy(MOST_BLOCKS)));
        Instant limit = first.plus(longest).plusMillis(1);
        if (!span.end().isAfter(limit)) {
            return;
        }
        Readings beyond = ofWall(firstWithReadings(new RequestedSpan(limit, span.end()), reader), extent);
        if (!beyond.isEmpty()) {
            throw Problem.badRequest(String.format(
                    Locale.ROOT,
                    "An analysis spans at most %d days and %,d blocks. That span has a reading at %s and one at %s."
                            + " Narrow it with 'from' and 'to', or give readings.csv to wallflux analyze.",
                    LONGEST.toDays(),
                    MOST_BLOCKS,
                    first,
                    beyond.first()));
        }
    }

    /** Or the last page, if none has any. */
    private static HistoryPage firstWithReadings(RequestedSpan span, HistoryReader reader) {
        Iterator<HistoryPage> pages = span.pages(reader, false).iterator();
        HistoryPage page = pages.next();
        while (pages.hasNext() && ofWall(page, page.extent()).isEmpty()) {
            page = pages.next();
        }
        return page;
    }

    /** The wall's own readings that are not excluded. */
    private static Readings ofWall(HistoryPage page, WallExtent extent) {
        return AmendedReadings.included(
                page.readings().withoutWeather(),
                extent.streamSettings().settings().amendments());
    }
}
