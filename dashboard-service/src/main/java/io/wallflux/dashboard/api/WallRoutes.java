package io.wallflux.dashboard.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.dashboard.fleet.Row;
import io.wallflux.dashboard.store.Entry;
import io.wallflux.dashboard.store.Shelf;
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
public final class WallRoutes {
    private final Walls walls;

    WallRoutes(Walls walls) {
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/summary")
    public Summary summary(String id) {
        Row row = walls.row(id);
        return new Summary(
                row,
                walls.newestPosterior(row).map(WallRoutes::tree).orElse(null),
                walls.gain(row).map(WallRoutes::tree).orElse(null),
                walls.hasFit(row));
    }

    @GET
    @Path("/walls/{id}/posterior")
    public byte[] posterior(String id) {
        Row row = walls.row(id);
        return walls.newestPosterior(row).orElseThrow(() -> Walls.notYet(row, "posterior"));
    }

    @GET
    @Path("/walls/{id}/information-gain")
    public byte[] gain(String id) {
        Row row = walls.row(id);
        return walls.gain(row).orElseThrow(() -> Walls.notYet(row, "information gain"));
    }

    @GET
    @Path("/walls/{id}/posteriors")
    public History posteriors(String id, UriInfo uri) {
        return history(Shelf.POSTERIORS, id, new Query(uri));
    }

    @GET
    @Path("/walls/{id}/alerts")
    public History alerts(String id, UriInfo uri) {
        return history(Shelf.ALERTS, id, new Query(uri));
    }

    @GET
    @Path("/walls/{id}/rejected")
    public History rejected(String id, UriInfo uri) {
        return history(Shelf.REJECTED, id, new Query(uri));
    }

    private History history(Shelf shelf, String id, Query query) {
        int limit = query.limit();
        byte[] before = query.cursor(WallRoutes::place);
        List<Entry> entries = walls.history(shelf, walls.row(id), before, limit + 1);
        return new History(
                entries.stream()
                        .limit(limit)
                        .map(entry -> tree(entry.content()))
                        .toList(),
                entries.size() > limit ? query.next(entries.get(limit - 1).place()) : null);
    }

    private static byte[] place(byte[] cursor) {
        if (cursor.length != Long.BYTES && cursor.length != 2 * Long.BYTES) {
            throw new IllegalArgumentException("Not a place in a history");
        }
        return cursor;
    }

    private static JsonNode tree(byte[] event) {
        return Json.read(event, JsonNode.class);
    }

    /** All that is newest about a wall, in one reply. */
    public record Summary(
            Row wall,
            @Nullable JsonNode posterior,
            @Nullable JsonNode informationGain,
            boolean hasBlocks) {}

    /** A page of events. */
    public record History(List<JsonNode> items, @Nullable String next) {}
}
