package io.wallflux.dashboard.api;

import io.wallflux.events.binary.FitMessage;
import io.wallflux.report.BlockTable;
import io.wallflux.runtime.http.Csv;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** A wall's newest window: its blocks, and the fluxes that the fit predicts. Those of a span are design-service's. */
@Path("/api/v1")
public final class WindowRoutes {
    private final WallLookup walls;

    WindowRoutes(WallLookup walls) {
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/blocks")
    @Produces(MediaType.APPLICATION_JSON)
    public BlockTable.Reply blocks(String id) {
        FitMessage message = walls.fit(walls.row(id));
        return new BlockTable(message.window().blocks()).reply(id, message.fit().prediction());
    }

    @GET
    @Path("/walls/{id}/blocks.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(String id) {
        BlockTable table = new BlockTable(walls.fit(walls.row(id)).window().blocks());
        return Csv.file(id + "-blocks.csv", table.header(), table.rows());
    }
}
