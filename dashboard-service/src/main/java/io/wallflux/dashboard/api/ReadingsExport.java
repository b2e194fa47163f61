package io.wallflux.dashboard.api;

import io.smallrye.common.annotation.Blocking;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.wallflux.events.binary.HistoryPage;
import io.wallflux.runtime.history.HistoryClient;
import io.wallflux.runtime.history.HistoryReader;
import io.wallflux.runtime.http.Csv;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.runtime.http.RequestLimit;
import io.wallflux.runtime.http.RequestedSpan;
import io.wallflux.runtime.http.WallRequests;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A wall's stored readings as a clean file. It holds one page at a time, and goes at the client's pace. */
@Path("/api/v1")
@Singleton
public final class ReadingsExport {
    private static final Logger LOG = Logger.getLogger(ReadingsExport.class);
    private static final int AT_ONCE = 4;
    private static final int CHUNK_CHARACTERS = 64 << 10;
    private static final int HTTP2_INTERNAL_ERROR = 2;

    /** A client that takes nothing for this long gives up its place. */
    private static final Duration LONGEST_STALL = Duration.ofMinutes(1);

    private final HistoryClient history;
    private final RequestLimit exports =
            new RequestLimit(AT_ONCE, "At most " + AT_ONCE + " exports run at once. Try again shortly.");

    ReadingsExport(HistoryClient history) {
        this.history = history;
    }

    /** Quarkus ends the reply with its last chunk when the returned stage completes. */
    @GET
    @Path("/walls/{id}/readings.csv")
    @Produces(Csv.MEDIA_TYPE)
    @Blocking
    public CompletionStage<Void> export(String id, UriInfo uri, HttpServerRequest request) {
        HttpServerResponse response = request.response();
        WallRequests.checkedId(id);
        RequestedSpan span = RequestedSpan.of(new QueryParameters(uri));
        try (RequestLimit.Share unused = exports.take(1);
                HistoryReader reader = history.open(id, HistoryClient.USUAL_TIMEOUT)) {
            Iterator<HistoryPage> pages = span.pages(reader, false).iterator();
            HistoryPage first = pages.next();
            Set<Channel> channels = channels(first, span, reader);
            if (channels.isEmpty()) {
                throw span.empty(id, first.extent());
            }
            response.setChunked(true)
                    .putHeader("Content-Type", Csv.MEDIA_TYPE)
                    .putHeader("Content-Disposition", Csv.disposition(id + "-readings.csv"))
                    // Quarkus sets "identity" here, to keep a reply from being compressed.
                    .headers()
                    .remove(HttpHeaders.CONTENT_ENCODING);
            try {
                StringBuilder header = new StringBuilder("time");
                channels.forEach(channel -> header.append(',').append(channel.key()));
                send(header.append("\r\n"), response);
                write(first.readings(), channels, response);
                while (pages.hasNext()) {
                    write(pages.next().readings(), channels, response);
                }
                return CompletableFuture.allOf();
            } catch (IOException | RuntimeException e) {
                LOG.warnf("The export of %s broke off: %s", id, e.getMessage());
                // Without its last chunk, no client takes the part for the whole. So the connection goes first.
                response.reset(HTTP2_INTERNAL_ERROR);
                return request.connection().close().toCompletionStage();
            }
        }
    }

    /** The header must name them all before the later pages are read, and hourly means tell them quickly. */
    private static Set<Channel> channels(HistoryPage first, RequestedSpan span, HistoryReader reader) {
        Set<Channel> channels = EnumSet.noneOf(Channel.class);
        channels.addAll(first.readings().traces().keySet());
        if (first.next() != null) {
            new RequestedSpan(first.next(), span.end())
                    .inHours()
                    .pages(reader, true)
                    .forEach(page -> channels.addAll(page.readings().traces().keySet()));
        }
        return channels;
    }

    private static void write(Readings readings, Set<Channel> channels, HttpServerResponse response)
            throws IOException {
        if (!channels.containsAll(readings.traces().keySet())) {
            throw new IOException("the wall gained a channel meanwhile");
        }
        long[] times = readings.traces().values().stream()
                .flatMapToLong(trace -> Arrays.stream(trace.millis()))
                .sorted()
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < times.length; i++) {
            if (i == 0 || times[i] != times[i - 1]) {
                text.append(Csv.line(row(readings, channels, times[i])));
            }
            if (text.length() >= CHUNK_CHARACTERS || i == times.length - 1) {
                send(text, response);
                text.setLength(0);
            }
        }
    }

    private static List<@Nullable Object> row(Readings readings, Set<Channel> channels, long time) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(Instant.ofEpochMilli(time));
        for (Channel channel : channels) {
            Trace trace = readings.traces().get(channel);
            int at = trace == null ? -1 : Arrays.binarySearch(trace.millis(), time);
            cells.add(trace == null || at < 0 ? null : trace.values()[at]);
        }
        return cells;
    }

    private static void send(StringBuilder text, HttpServerResponse response) throws IOException {
        try {
            response.write(text.toString())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get(LONGEST_STALL.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the service is stopping", e);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("the client took no more", e);
        }
    }
}
