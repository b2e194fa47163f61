package io.wallflux.design.analysis;

import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.BlockTable;
import io.wallflux.report.Report;
import io.wallflux.report.Units;
import io.wallflux.runtime.history.HistoryClient;
import io.wallflux.runtime.history.HistoryReader;
import io.wallflux.runtime.http.Csv;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.runtime.http.RequestLimit;
import io.wallflux.runtime.http.RequestedSpan;
import io.wallflux.runtime.http.WallRequests;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A span of a wall's history, analysed on request. Each takes a core for seconds, so few run at once, to spare the stream. */
@Path("/api/v1/walls/{id}")
@Singleton
public final class SpanRoutes {
    private static final int AT_ONCE = 2;

    private final HistoryClient history;
    private final RequestLimit analyses =
            new RequestLimit(AT_ONCE, "At most " + AT_ONCE + " spans are analysed at once. Try again shortly.");
    private final RequestLimit heldReadings =
            new RequestLimit(SpanReadings.MOST_READINGS, "Another long span is being analysed. Try again shortly.");

    SpanRoutes(HistoryClient history) {
        this.history = history;
    }

    @GET
    @Path("/analysis")
    @Produces(MediaType.APPLICATION_JSON)
    public AnalysisReply analysis(String id, UriInfo uri) {
        return answer(id, uri, (settings, window) -> {
            SpanAnalysis analysis = SpanAnalysis.of(id, settings, window);
            return new AnalysisReply(analysis.posterior(), analysis.gain());
        });
    }

    @GET
    @Path("/report")
    @Produces("text/html; charset=utf-8")
    public String report(String id, UriInfo uri, @HeaderParam(WallRequests.NAME_HEADER) @Nullable String name) {
        Units units = new QueryParameters(uri).choice("units", Units.SI);
        return answer(id, uri, (settings, window) -> {
            SpanAnalysis analysis = SpanAnalysis.of(id, settings, window);
            return Report.of(analysis.posterior(), window)
                    .gain(analysis.gain())
                    .prediction(analysis.fit().prediction())
                    .title(name == null ? null : URLDecoder.decode(name, StandardCharsets.UTF_8))
                    .units(units)
                    .html();
        });
    }

    @GET
    @Path("/blocks")
    @Produces(MediaType.APPLICATION_JSON)
    public byte[] blocks(String id, UriInfo uri) {
        return answer(
                id,
                uri,
                (settings, window) -> Json.write(new BlockTable(window.blocks())
                        .reply(id, SpanAnalysis.of(id, settings, window).fit().prediction())));
    }

    @GET
    @Path("/blocks.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(String id, UriInfo uri) {
        BlockTable table = answer(id, uri, (settings, window) -> new BlockTable(window.blocks()));
        return Csv.file(id + "-blocks.csv", table.header(), table.rows());
    }

    private <T> T answer(String id, UriInfo uri, BiFunction<Settings, Window, T> reply) {
        WallRequests.checkedId(id);
        RequestedSpan span = RequestedSpan.of(new QueryParameters(uri));
        try (RequestLimit.Share unused = analyses.take(1);
                RequestLimit.Share held = heldReadings.take(0)) {
            Prepared prepared = prepare(id, span, held);
            return reply.apply(prepared.settings(), prepared.window());
        }
    }

    /** Apart from the fit, so that the readings are let go before it. */
    private Prepared prepare(String id, RequestedSpan span, RequestLimit.Share held) {
        SpanReadings stored;
        try (HistoryReader reader = history.open(id, HistoryClient.USUAL_TIMEOUT)) {
            stored = SpanReadings.read(id, span, reader, held::add);
        }
        try {
            return new Prepared(stored.settings(), stored.window());
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("That span cannot be analysed: " + e.getMessage());
        }
    }

    private record Prepared(Settings settings, Window window) {}

    /** The first two members of what {@code analyze --json} prints. */
    public record AnalysisReply(PosteriorEvent posterior, GainEvent informationGain) {}
}
