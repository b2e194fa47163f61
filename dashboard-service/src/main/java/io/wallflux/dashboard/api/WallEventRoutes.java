package io.wallflux.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One wall's events: the newest as they were published, and histories with the newest first. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class WallEventRoutes {
    private final WallLookup walls;

    WallEventRoutes(WallLookup walls) {
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/summary")
    public SummaryReply summary(String id) {
        FleetRow row = walls.row(id);
        return new SummaryReply(
                row,
                walls.newestPosterior(row).map(WallEventRoutes::tree).orElse(null),
                walls.gain(row).map(WallEventRoutes::tree).orElse(null),
                walls.hasFit(row));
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
            FleetRow wall,
            @Nullable JsonNode posterior,
            @Nullable JsonNode informationGain,
            boolean hasBlocks) {}

    /** A page of events. */
    public record History(List<JsonNode> items, @Nullable String next) {}
}
