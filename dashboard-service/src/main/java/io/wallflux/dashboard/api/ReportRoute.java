package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.report.Report;
import io.wallflux.report.Units;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.series.Span;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.UriInfo;

/** The page that {@code analyze --report} writes, for a wall's newest window. */
@Path("/api/v1")
public final class ReportRoute {
    private final WallLookup walls;
    private final YearlyRates rates;

    ReportRoute(WallLookup walls, YearlyRates rates) {
        this.rates = rates;
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/report")
    @Produces("text/html; charset=utf-8")
    public String report(String id, UriInfo uri) {
        Units units = new QueryParameters(uri).choice("units", Units.SI);
        FleetRow row = walls.row(id);
        FitMessage message = walls.fit(row);
        // One topic may be read ahead of another, so only events about the fit's own window are used.
        Span window = message.fit().posterior().window();
        PosteriorEvent posterior = walls.posterior(row, window.end())
                .map(bytes -> Json.read(bytes, PosteriorEvent.class))
                .filter(event -> event.window().equals(window))
                .orElseGet(() -> PosteriorEvent.of(id, message.fit().posterior(), null));
        GainEvent gain = walls.gain(row)
                .map(bytes -> Json.read(bytes, GainEvent.class))
                .filter(event -> event.window().equals(window))
                .orElse(null);
        return Report.of(posterior, message.window())
                .monitored(row.estateWall(), rates)
                .gain(gain)
                .prediction(message.fit().prediction())
                .title(row.name())
                .units(units)
                .html();
    }
}
