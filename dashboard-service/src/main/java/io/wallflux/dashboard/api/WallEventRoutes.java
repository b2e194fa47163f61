package io.wallflux.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.ChangeSaving;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.thermal.estate.YearlyRates;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One wall's events: the newest as they were published, and histories with the newest first. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class WallEventRoutes {
    private final WallLookup walls;
    private final YearlyRates rates;

    WallEventRoutes(WallLookup walls, YearlyRates rates) {
        this.rates = rates;
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/summary")
    public SummaryReply summary(String id) {
        FleetRow row = walls.row(id);
        Optional<byte[]> posterior = walls.newestPosterior(row);
        return new SummaryReply(
                RowReply.of(row, rates),
                posterior.map(WallEventRoutes::tree).orElse(null),
                walls.gain(row).map(WallEventRoutes::tree).orElse(null),
                walls.hasFit(row),
                posterior.map(event -> changes(row, event)).orElse(List.of()));
    }

    @GET
    @Path("/walls/{id}/changes")
    public ChangesReply changes(String id) {
        FleetRow row = walls.row(id);
        return new ChangesReply(
                walls.newestPosterior(row).map(event -> changes(row, event)).orElse(List.of()));
    }

    @GET
    @Path("/walls/{id}/posterior")
    public byte[] posterior(String id) {
        FleetRow row = walls.row(id);
        return walls.newestPosterior(row).orElseThrow(() -> WallLookup.notYet(row, "posterior"));
    }

    @GET
    @Path("/walls/{id}/information-gain")
    public byte[] gain(String id) {
        FleetRow row = walls.row(id);
        return walls.gain(row).orElseThrow(() -> WallLookup.notYet(row, "information gain"));
    }

    @GET
    @Path("/walls/{id}/posteriors")
    public History posteriors(String id, UriInfo uri) {
        return history(KeySpace.POSTERIORS, id, new QueryParameters(uri));
    }

    @GET
    @Path("/walls/{id}/alerts")
    public History alerts(String id, UriInfo uri) {
        return history(KeySpace.ALERTS, id, new QueryParameters(uri));
    }

    @GET
    @Path("/walls/{id}/rejected")
    public History rejected(String id, UriInfo uri) {
        return history(KeySpace.REJECTED, id, new QueryParameters(uri));
    }

    private List<ChangeSaving> changes(FleetRow row, byte[] posterior) {
        return ChangeSaving.of(Json.read(posterior, PosteriorEvent.class), row.estateWall(), rates);
    }

    private History history(KeySpace space, String id, QueryParameters query) {
        int limit = query.limit();
        byte[] before = query.cursor(WallEventRoutes::suffix);
        List<StoreEntry> entries = walls.history(space, walls.row(id), before, limit + 1);
        return new History(
                entries.stream()
                        .limit(limit)
                        .map(entry -> tree(entry.content()))
                        .toList(),
                entries.size() > limit ? query.next(entries.get(limit - 1).suffix()) : null);
    }

    private static byte[] suffix(byte[] cursor) {
        if (cursor.length != Long.BYTES && cursor.length != 2 * Long.BYTES) {
            throw new IllegalArgumentException("Not a position in a history");
        }
        return cursor;
    }

    private static JsonNode tree(byte[] event) {
        return Json.read(event, JsonNode.class);
    }

    /** All that is newest about a wall, in one reply. */
    public record SummaryReply(
            RowReply wall,
            @Nullable JsonNode posterior,
            @Nullable JsonNode informationGain,
            boolean hasBlocks,
            List<ChangeSaving> changes) {}

    /** The changes of the newest posterior, oldest first. */
    public record ChangesReply(List<ChangeSaving> items) {}

    /** A page of events. */
    public record History(List<JsonNode> items, @Nullable String next) {}
}
