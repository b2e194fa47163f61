package io.wallflux.runtime.http;

import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.runtime.history.HistoryReader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Iterator;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The span that a request's {@code from} and {@code to} name. Both ends are included, and either may be left open.
 *
 * @param end the first millisecond after the span
 */
public record RequestedSpan(Instant from, Instant end) {
    /** Every time that a reading can have. */
    public static final RequestedSpan WHOLE = new RequestedSpan(Instant.EPOCH, Instant.parse("+10000-01-01T00:00:00Z"));

    private static final DateTimeFormatter FORMAT = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("uuuu-MM-dd")
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    /** A date is the whole day, and what states no offset is in UTC. Anything else is a 400. */
    public static RequestedSpan of(QueryParameters query) {
        String from = query.text("from");
        String to = query.text("to");
        Instant first = from == null ? Instant.MIN : time("from", from, LocalTime.MIN);
        Instant last = to == null ? Instant.MAX : time("to", to, LocalTime.MAX);
        if (first.isAfter(last)) {
            throw Problem.badRequest("'from' is " + from + ", which is after 'to', " + to + ".");
        }
        // Readings are timed to the millisecond.
        return new RequestedSpan(
                from == null ? WHOLE.from : possible(first.plusNanos(999_999)),
                to == null ? WHOLE.end : possible(last.plusMillis(1)));
    }

    /** The span's pages, of which each is asked for only when it is needed. There is at least one. */
    public Iterable<HistoryPage> pages(HistoryReader reader, boolean hourly) {
        return () -> new Iterator<>() {
            private @Nullable Instant next = from;

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public HistoryPage next() {
                if (next == null) {
                    throw new NoSuchElementException();
                }
                HistoryPage page = reader.page(next, end, hourly);
                next = page.next();
                return page;
            }
        };
    }

    /** Widened to whole hours. */
    public RequestedSpan inHours() {
        return new RequestedSpan(
                from.truncatedTo(ChronoUnit.HOURS),
                end.minusMillis(1).truncatedTo(ChronoUnit.HOURS).plus(Duration.ofHours(1)));
    }

    /** The 404 for a span in which a wall has nothing. */
    public Problem empty(String wall, WallExtent extent) {
        Instant watermark = extent.watermark();
        if (extent.first() == null) {
            return Problem.notFound("Wall '" + wall + "' has no stored readings.");
        }
        return Problem.notFound("Wall '" + wall + "' has no readings in that span. Its first is in the hour from "
                + extent.first() + (watermark == null ? "." : ", and its time has reached " + watermark + "."));
    }

    private static Instant time(String name, String text, LocalTime ofDate) {
        // An unescaped plus arrives as a space.
        String mended = text.strip().replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
        try {
            TemporalAccessor parsed = FORMAT.parse(mended);
            return LocalDate.from(parsed)
                    .atTime(Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), ofDate))
                    .toInstant(Objects.requireNonNullElse(parsed.query(TemporalQueries.offset()), ZoneOffset.UTC));
        } catch (DateTimeException e) {
            throw Problem.badRequest("'" + name
                    + "' is a date or a time, such as 2026-01-12 or 2026-01-12T09:30:00Z, not '" + text + "'.");
        }
    }

    private static Instant possible(Instant time) {
        return time.isBefore(WHOLE.from)
                ? WHOLE.from
                : time.isAfter(WHOLE.end) ? WHOLE.end : time.truncatedTo(ChronoUnit.MILLIS);
    }
}
